import Validator from 'fastest-validator';
import { COUNTRIES, SORTS, USERNAME } from '../work.js';

const text = (min, max) => ({ type: 'string', min, max });
const object = (props) => ({ type: 'object', strict: true, props });
const validator = (schema) => new Validator().compile({ $$strict: true, ...schema });

export const signUp = validator({
  username: { type: 'string', pattern: USERNAME },
  password: text(8, 72),
  country: { type: 'enum', values: COUNTRIES },
  age: { type: 'number', integer: true, min: 13, max: 120, optional: true },
  address: { ...object({ street: text(1, 100), city: text(1, 100) }), optional: true },
});

export const order = validator({
  id: 'string',
  items: {
    type: 'array',
    items: object({
      sku: text(1, 40),
      quantity: { type: 'number', integer: true, min: 1 },
      price: { type: 'number', min: 0 },
    }),
  },
});

export const query = validator({
  page: { type: 'number', integer: true, min: 1, convert: true },
  limit: { type: 'number', integer: true, min: 1, max: 100, convert: true },
  active: { type: 'boolean', convert: true },
  sort: { type: 'enum', values: SORTS },
  since: { type: 'date', convert: true },
});

export const verdictOf = (result, input) =>
  result === true ? { value: input } : { faults: result.length };
