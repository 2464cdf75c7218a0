import * as v from 'valibot';
import { COUNTRIES, SORTS, USERNAME } from '../work.js';

const text = (min, max) => v.pipe(v.string(), v.minLength(min), v.maxLength(max));
const validator = (entries) => v.safeParser(v.strictObject(entries));

export const signUp = validator({
  username: v.pipe(v.string(), v.regex(USERNAME)),
  password: text(8, 72),
  country: v.picklist(COUNTRIES),
  age: v.optional(v.pipe(v.number(), v.integer(), v.minValue(13), v.maxValue(120))),
  address: v.optional(v.strictObject({ street: text(1, 100), city: text(1, 100) })),
});

export const order = validator({
  id: v.string(),
  items: v.array(
    v.strictObject({
      sku: text(1, 40),
      quantity: v.pipe(v.number(), v.integer(), v.minValue(1)),
      price: v.pipe(v.number(), v.minValue(0)),
    }),
  ),
});

export const query = validator({
  page: v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1)),
  limit: v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1), v.maxValue(100)),
  active: v.pipe(
    v.picklist(['true', 'false']),
    v.transform((word) => word === 'true'),
  ),
  sort: v.picklist(SORTS),
  since: v.pipe(v.string(), v.toDate()),
});

export const verdictOf = ({ success, output, issues }) =>
  success ? { value: output } : { faults: issues.length };
