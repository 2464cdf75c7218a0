import * as S from 'sury';
import { COUNTRIES, SORTS, USERNAME } from '../work.js';

export const text = (min, max) => S.string.with(S.minLength, min).with(S.maxLength, max);
export const object = (fields) => S.strict(S.schema(fields));
export const validator = (fields) => S.parseAsResult(object(fields));

export const signUp = validator({
  username: S.string.with(S.pattern, USERNAME),
  password: text(8, 72),
  country: S.union(COUNTRIES),
  age: S.optional(S.integer.with(S.gte, 13).with(S.lte, 120)),
  address: S.optional(object({ street: text(1, 100), city: text(1, 100) })),
});

export const order = validator({
  id: S.string,
  items: S.array(
    object({
      sku: text(1, 40),
      quantity: S.integer.with(S.gte, 1),
      price: S.number.with(S.gte, 0),
    }),
  ),
});

export const query = validator({
  page: S.string.with(S.to, S.integer.with(S.gte, 1)),
  limit: S.string.with(S.to, S.integer.with(S.gte, 1).with(S.lte, 100)),
  active: S.string.with(S.to, S.boolean),
  sort: S.union(SORTS),
  since: S.string.with(S.to, S.date),
});

export const verdictOf = ({ success, value }) => (success ? { value } : { faults: 1 });
