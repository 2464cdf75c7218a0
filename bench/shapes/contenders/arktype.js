import { scope, type } from 'arktype';
import { strict, validator } from '../../validation/contenders/arktype.js';
import { COUNTRIES, SORTS, USERNAME } from '../../validation/work.js';
import { MONEY, SETTINGS, SKU } from '../work.js';

export { signUp as unknownKey, verdictOf } from '../../validation/contenders/arktype.js';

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

const lenient = (definition) => validator(type(definition).onDeepUndeclaredKey('delete'));
const integer = type('string.integer.parse');
const cleaned = (change, max) => type('string').pipe(change, type(`1 <= string <= ${max}`));

export const KINDS = {
  text: '1 <= string <= 100',
  int: 'number.integer >= 1',
  choice: type.enumerated(...COUNTRIES),
  pattern: USERNAME,
  cleaned: cleaned((it) => it.trim().toLowerCase(), 40),
  date: 'string.date.parse',
  decimal: MONEY,
  list: 'string[]',
};
export const crowdMember = (fields, isStrict) => (isStrict ? object : lenient)(fields);

export const webhook = lenient({
  id: 'string',
  type: "'paid' | 'refunded'",
  data: {
    amount: 'number.integer',
    currency: 'string',
    customer: { id: 'string', name: 'string' },
    lines: [{ sku: 'string', quantity: 'number.integer' }, '[]'],
  },
});
export const filters = lenient({
  'page?': integer.to('number >= 1'),
  'limit?': integer.to('1 <= number <= 100'),
  'active?': type("'true' | 'false'").pipe((text) => text === 'true'),
  'sort?': type.enumerated(...SORTS),
  'text?': 'string',
  'owner?': integer,
});
export const rows = object({
  rows: strict({
    sku: SKU,
    quantity: KINDS.int,
    size: strict({ width: 'number', height: 'number' }),
  }).array(),
});
export const booking = object({
  name: cleaned((it) => it.trim(), 100),
  handle: KINDS.cleaned,
  seats: 'number.integer >= 1 = 1',
  starts: KINDS.date,
  price: KINDS.decimal,
});
