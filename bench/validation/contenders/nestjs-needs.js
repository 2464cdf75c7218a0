import { scheme } from 'nestjs-needs/core';
import { COUNTRIES, SORTS, USERNAME } from '../work.js';

export const SignUp = scheme(
  {
    username: USERNAME,
    password: 'str 8..72',
    country: COUNTRIES,
    age_: 'int 13..120',
    address_: { street: 'str 1..100', city: 'str 1..100' },
  },
  { fractions: 'reject' },
);
export const Order = scheme({
  id: 'str',
  items: scheme.list({ sku: 'str 1..40', quantity: 'int 1..', price: 'float 0..' }),
});
const Search = scheme({
  page: 'int 1..',
  limit: 'int 1..100',
  active: 'bool',
  sort: SORTS,
  since: 'date',
});

export const signUp = (input) => SignUp.validate(input);
export const order = (input) => Order.validate(input);
// With the rules of a query, as a route has them, though no peer looks for nested keys or blanks.
export const query = (input) => Search.parse(input, { in: 'query' });

export function verdictOf(result) {
  if (result.ok === false) return { faults: result.issues.length };
  return { value: result.ok ? result.value : result };
}
