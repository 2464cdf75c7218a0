import * as S from 'sury';
import { object, validator } from '../../validation/contenders/sury.js';
import { SETTINGS } from '../work.js';

export { verdictOf } from '../../validation/contenders/sury.js';

const Event = S.union([
  object({ type: 'click', x: S.integer, y: S.integer }),
  object({ type: 'key', key: S.string }),
  object({ type: 'scroll', by: S.number }),
]);
const orNull = (schema) => S.union([schema, null]);
const mutated = (decode) => S.string.with(S.to, S.string, decode);

export const union = validator({ events: S.array(Event) });
export const nullable = validator({
  name: orNull(S.string),
  age: orNull(S.integer),
  score: orNull(S.number),
  tags: orNull(S.array(S.string)),
});
export const optional = validator(
  Object.fromEntries(SETTINGS.map((key) => [key, S.optional(S.integer)])),
);
export const defaults = validator({
  title: S.string,
  draft: S.optional(S.boolean, false),
  rank: S.optional(S.integer, 0),
});
export const record = S.parseAsResult(S.record(S.integer.with(S.gte, 0)));
export const tree = S.parseAsResult(
  S.recursive('Tree', (Tree) => object({ name: S.string, children: S.array(Tree) })),
);
export const mutators = validator({
  name: mutated((text) => text.trim()),
  code: mutated((text) => text.toLowerCase()),
});
