import { scheme } from 'nestjs-needs/core';
import { COUNTRIES, SORTS, USERNAME } from '../../validation/work.js';
import { SETTINGS, SKU } from '../work.js';

export { signUp as unknownKey, verdictOf } from '../../validation/contenders/nestjs-needs.js';

function validator(definition, strict = true) {
  const built = scheme(definition, { fractions: 'reject', strict });
  return (input) => built.validate(input);
}

const Event = [
  [
    { type: ['click'], x: 'int', y: 'int' },
    { type: ['key'], key: 'str' },
    { type: ['scroll'], by: 'float' },
  ],
];
const Tree = { name: 'str', children: scheme.list(scheme.lazy(() => Tree)) };

export const union = validator({ events: scheme.list(Event) });
export const nullable = validator({
  name: 'str|null',
  age: 'int|null',
  score: 'float|null',
  tags: 'str[]|null',
});
export const optional = validator(Object.fromEntries(SETTINGS.map((key) => [`${key}_`, 'int'])));
export const defaults = validator({ title: 'str', draft: 'bool = false', rank: 'int = 0' });
export const record = validator(scheme.record('int 0..'));
export const tree = validator(Tree);
export const mutators = validator({
  name: scheme.chain('str', (text) => text.trim()),
  code: scheme.chain('str', (text) => text.toLowerCase()),
});

export const webhook = validator(
  {
    id: 'str',
    type: ['paid', 'refunded'],
    data: {
      amount: 'int',
      currency: 'str',
      customer: { id: 'str', name: 'str' },
      lines: scheme.list({ sku: 'str', quantity: 'int' }),
    },
  },
  false,
);
const Filters = scheme(
  {
    page_: 'int 1..',
    limit_: 'int 1..100',
    active_: 'bool',
    sort_: SORTS,
    text_: 'str',
    owner_: 'int',
  },
  { strict: false },
);
export const filters = (input) => Filters.parse(input, { in: 'query' });
export const rows = validator({
  rows: scheme.list({ sku: SKU, quantity: 'int 1..', size: { width: 'float', height: 'float' } }),
});
export const booking = validator({
  name: 'trim str 1..100',
  handle: 'trim lower str 1..40',
  seats: 'int 1.. = 1',
  starts: 'date',
  price: 'decimal2',
});

export const KINDS = {
  text: 'str 1..100',
  int: 'int 1..',
  choice: COUNTRIES,
  pattern: USERNAME,
  cleaned: 'trim lower str 1..',
  date: 'date',
  decimal: 'decimal2',
  list: 'str[]',
};
export function crowdMember(fields, isStrict) {
  const built = scheme(fields, { strict: isStrict });
  const asQuery = (input) => built.parse(input, { in: 'query' });
  // Every tenth valid input is read as a query too.
  let runs = 0;
  return (input) => built.validate(input).ok && runs++ % 10 === 0 && asQuery(input);
}
