import * as S from 'sury';
import { object, text, validator } from '../../validation/contenders/sury.js';
import { COUNTRIES, SORTS, USERNAME } from '../../validation/work.js';
import { MONEY, SETTINGS, SKU } from '../work.js';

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

const lenient = (fields) => S.parseAsResult(S.schema(fields));
const fromText = (schema) => S.optional(S.string.with(S.to, schema));
const positive = S.integer.with(S.gte, 1);
const cleaned = (change, max) => S.string.with(S.to, text(1, max), change);

export const KINDS = {
  text: text(1, 100),
  int: positive,
  choice: S.union(COUNTRIES),
  pattern: S.string.with(S.pattern, USERNAME),
  cleaned: cleaned((it) => it.trim().toLowerCase(), 40),
  date: S.string.with(S.to, S.date),
  decimal: S.string.with(S.pattern, MONEY),
  list: S.array(S.string),
};
export const crowdMember = (fields, isStrict) => (isStrict ? validator : lenient)(fields);

export const webhook = lenient({
  id: S.string,
  type: S.union(['paid', 'refunded']),
  data: {
    amount: S.integer,
    currency: S.string,
    customer: { id: S.string, name: S.string },
    lines: S.array({ sku: S.string, quantity: S.integer }),
  },
});
export const filters = lenient({
  page: fromText(positive),
  limit: fromText(positive.with(S.lte, 100)),
  active: fromText(S.boolean),
  sort: S.optional(S.union(SORTS)),
  text: S.optional(S.string),
  owner: fromText(S.integer),
});
export const rows = validator({
  rows: S.array(
    object({
      sku: S.string.with(S.pattern, SKU),
      quantity: positive,
      size: object({ width: S.number, height: S.number }),
    }),
  ),
});
export const booking = validator({
  name: cleaned((it) => it.trim(), 100),
  handle: KINDS.cleaned,
  seats: S.optional(positive, 1),
  starts: KINDS.date,
  price: KINDS.decimal,
});
