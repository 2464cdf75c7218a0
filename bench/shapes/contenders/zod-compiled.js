import { z } from 'zod';
import { validator } from '../../validation/contenders/zod.js';
import { SETTINGS } from '../work.js';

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
