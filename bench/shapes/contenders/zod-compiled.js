import { z } from 'zod';
import { SignUp, validator } from '../../validation/contenders/zod.js';
import { COUNTRIES, SORTS, USERNAME } from '../../validation/work.js';
import { MONEY, SETTINGS, SKU } from '../work.js';

export { verdictOf } from '../../validation/contenders/zod.js';

const compiled = (schema) => validator(z.compile(schema));
const object = (fields) => compiled(z.strictObject(fields));

const Event = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('click'), x: z.int(), y: z.int() }),
  z.strictObject({ type: z.literal('key'), key: z.string() }),
  z.strictObject({ type: z.literal('scroll'), by: z.number() }),
]);
const Tree = z.strictObject({ name: z.string(), children: z.array(z.lazy(() => Tree)) });

export const union = object({ events: z.array(Event) });
export const nullable = object({
  name: z.string().nullable(),
  age: z.int().nullable(),
  score: z.number().nullable(),
  tags: z.array(z.string()).nullable(),
});
export const optional = object(
  Object.fromEntries(SETTINGS.map((key) => [key, z.int().optional()])),
);
export const defaults = object({
  title: z.string(),
  draft: z.boolean().default(false),
  rank: z.int().default(0),
});
export const record = compiled(z.record(z.string(), z.int().min(0)));
export const tree = compiled(Tree);
export const mutators = object({
  name: z.string().transform((text) => text.trim()),
  code: z.string().transform((text) => text.toLowerCase()),
});

const lenient = (fields) => compiled(z.object(fields));
const integer = z.coerce.number().int();

export const KINDS = {
  text: z.string().min(1).max(100),
  int: z.int().min(1),
  choice: z.enum(COUNTRIES),
  pattern: z.string().regex(USERNAME),
  cleaned: z.string().trim().toLowerCase().min(1).max(40),
  date: z.coerce.date(),
  decimal: z.string().regex(MONEY),
  list: z.array(z.string()),
};
export const crowdMember = (fields, isStrict) => (isStrict ? object : lenient)(fields);

export const webhook = lenient({
  id: z.string(),
  type: z.enum(['paid', 'refunded']),
  data: z.object({
    amount: z.int(),
    currency: z.string(),
    customer: z.object({ id: z.string(), name: z.string() }),
    lines: z.array(z.object({ sku: z.string(), quantity: z.int() })),
  }),
});
export const filters = lenient({
  page: integer.min(1).optional(),
  limit: integer.min(1).max(100).optional(),
  active: z.stringbool().optional(),
  sort: z.enum(SORTS).optional(),
  text: z.string().optional(),
  owner: integer.optional(),
});
export const unknownKey = compiled(SignUp);
export const rows = object({
  rows: z.array(
    z.strictObject({
      sku: z.string().regex(SKU),
      quantity: KINDS.int,
      size: z.strictObject({ width: z.number(), height: z.number() }),
    }),
  ),
});
export const booking = object({
  name: z.string().trim().min(1).max(100),
  handle: KINDS.cleaned,
  seats: KINDS.int.default(1),
  starts: KINDS.date,
  price: KINDS.decimal,
});
