import { z } from 'zod';
import { COUNTRIES, SORTS, USERNAME } from '../work.js';

const text = (min, max) => z.string().min(min).max(max);

export const SignUp = z.strictObject({
  username: z.string().regex(USERNAME),
  password: text(8, 72),
  country: z.enum(COUNTRIES),
  age: z.int().min(13).max(120).optional(),
  address: z.strictObject({ street: text(1, 100), city: text(1, 100) }).optional(),
});
export const Order = z.strictObject({
  id: z.string(),
  items: z.array(
    z.strictObject({ sku: text(1, 40), quantity: z.int().min(1), price: z.number().min(0) }),
  ),
});
export const Search = z.strictObject({
  page: z.coerce.number().int().min(1),
  limit: z.coerce.number().int().min(1).max(100),
  active: z.stringbool(),
  sort: z.enum(SORTS),
  since: z.coerce.date(),
});

/** Zod puts off making its issues until they are read. */
export const validator = (schema) => (input) => {
  const result = schema.safeParse(input);
  return result.success ? result : result.error.issues;
};
export const [signUp, order, query] = [SignUp, Order, Search].map(validator);

export const verdictOf = (result) =>
  result.success ? { value: result.data } : { faults: result.length };
