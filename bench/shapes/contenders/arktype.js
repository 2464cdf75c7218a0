import { scope, type } from 'arktype';
import { strict, validator } from '../../validation/contenders/arktype.js';
import { SETTINGS } from '../work.js';

export { verdictOf } from '../../validation/contenders/arktype.js';

const Event = type.or(
  strict({ type: "'click'", x: 'number.integer', y: 'number.integer' }),
  strict({ type: "'key'", key: 'string' }),
  strict({ type: "'scroll'", by: 'number' }),
);
const { Tree } = scope({ Tree: { '+': 'reject', name: 'string', children: 'Tree[]' } }).export();
const object = (definition) => validator(strict(definition));

export const union = object({ events: Event.array() });
export const nullable = object({
  name: 'string | null',
  age: 'number.integer | null',
  score: 'number | null',
  tags: 'string[] | null',
});
export const optional = object(
  Object.fromEntries(SETTINGS.map((key) => [`${key}?`, 'number.integer'])),
);
export const defaults = object({
  title: 'string',
  draft: 'boolean = false',
  rank: 'number.integer = 0',
});
export const record = validator(type({ '[string]': 'number.integer >= 0' }));
export const tree = validator(Tree);
export const mutators = object({
  name: type('string').pipe((text) => text.trim()),
  code: type('string').pipe((text) => text.toLowerCase()),
});
