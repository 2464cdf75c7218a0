import { Ajv } from 'ajv';
import { COUNTRIES, SORTS, USERNAME } from '../work.js';

export const text = (minLength, maxLength) => ({ type: 'string', minLength, maxLength });
export const object = (properties, optional = []) => ({
  type: 'object',
  properties,
  required: Object.keys(properties).filter((key) => !optional.includes(key)),
  additionalProperties: false,
});

export function validator(schema, options) {
  const validate = new Ajv({ allErrors: true, ...options }).compile(schema);
  return (input) => validate(input) || validate.errors;
}

export const signUp = validator(
  object(
    {
      username: { type: 'string', pattern: USERNAME.source },
      password: text(8, 72),
      country: { enum: COUNTRIES },
      age: { type: 'integer', minimum: 13, maximum: 120 },
      address: object({ street: text(1, 100), city: text(1, 100) }),
    },
    ['age', 'address'],
  ),
);

export const order = validator(
  object({
    id: { type: 'string' },
    items: {
      type: 'array',
      items: object({
        sku: text(1, 40),
        quantity: { type: 'integer', minimum: 1 },
        price: { type: 'number', minimum: 0 },
      }),
    },
  }),
);

const search = validator(
  object({
    page: { type: 'integer', minimum: 1 },
    limit: { type: 'integer', minimum: 1, maximum: 100 },
    active: { type: 'boolean' },
    sort: { enum: SORTS },
    since: { type: 'string' },
  }),
  { coerceTypes: true },
);

/** Ajv makes no dates. */
export function query(input) {
  const result = search(input);
  input.since = new Date(input.since);
  return Number.isNaN(input.since.getTime()) ? ['since'] : result;
}

export const verdictOf = (result, input) =>
  result === true ? { value: input } : { faults: result.length };
