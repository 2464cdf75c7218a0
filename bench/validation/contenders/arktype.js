import { type } from 'arktype';
import { COUNTRIES, SORTS, USERNAME } from '../work.js';

export const strict = (definition) => type({ '+': 'reject', ...definition });

const SignUp = strict({
  username: USERNAME,
  password: '8 <= string <= 72',
  country: type.enumerated(...COUNTRIES),
  'age?': '13 <= number.integer <= 120',
  'address?': strict({ street: '1 <= string <= 100', city: '1 <= string <= 100' }),
});

const Order = strict({
  id: 'string',
  items: strict({
    sku: '1 <= string <= 40',
    quantity: 'number.integer >= 1',
    price: 'number >= 0',
  }).array(),
});

const Search = strict({
  page: type('string.integer.parse').to('number >= 1'),
  limit: type('string.integer.parse').to('1 <= number <= 100'),
  active: type("'true' | 'false'").pipe((text) => text === 'true'),
  sort: type.enumerated(...SORTS),
  since: 'string.date.parse',
});

/** ArkType puts off collecting its issues until they are read. */
export const validator = (check) => (input) => {
  const result = check(input);
  return result instanceof type.errors ? result.issues : result;
};
export const [signUp, order, query] = [SignUp, Order, Search].map(validator);

export const verdictOf = (result) =>
  Array.isArray(result) ? { faults: result.length } : { value: result };
