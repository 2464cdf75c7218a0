// Bodies of other shapes than the headline ones, so that tuning cannot favour those alone.
import { parse as parseQuery } from 'node:querystring';
import { bodies, parsedAnew, signUp, SORTS } from '../validation/work.js';

export const SKU = /^[A-Z]{3}-\d{1,8}$/;
export const MONEY = /^\d{1,9}(?:\.\d{1,2})?$/;
export const SETTINGS = Array.from({ length: 20 }, (_, index) => `setting${index}`);

const EVENTS = [
  (n) => ({ type: 'click', x: n % 800, y: n % 600 }),
  (n) => ({ type: 'key', key: `F${n % 12}` }),
  (n) => ({ type: 'scroll', by: n / 8 }),
];

const tree = (n, depth) => ({
  name: `node ${n}`,
  children: depth === 0 ? [] : [0, 1, 2].map((at) => tree(n * 3 + at, depth - 1)),
});

const others = (prefix, count, n) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${prefix}_${at}`, n + at]));

/** `more` gives the keys that the scheme does not name. */
const payment = (n, more = () => ({})) => ({
  id: `event_${n}`,
  ...more('event', 8, n),
  type: n % 2 ? 'paid' : 'refunded',
  data: {
    ...more('payment', 14, n),
    amount: 100 + n,
    currency: 'eur',
    customer: { id: `customer_${n}`, ...more('customer', 9, n), name: `Name ${n}` },
    lines: [0, 1].map((at) => ({ sku: `SKU-${n}`, quantity: 1 + at, ...more('line', 5, n) })),
  },
});

/** Two or three of six keys. */
function filters(n) {
  const all = { page: 1 + n, limit: 1 + (n % 100), active: n % 2 === 0, sort: SORTS[n % 3] };
  const entries = Object.entries({ ...all, text: `word${n}`, owner: 1 + (n % 50) });
  const steps = n % 4 < 2 ? [0, 1] : [0, 2, 3];
  return Object.fromEntries(steps.map((step) => entries[(n + step) % entries.length]));
}

const row = (n, at) => ({
  sku: `SKU-${n * 100 + at}`,
  quantity: 1 + ((n + at) % 9),
  size: { width: 1 + (at % 40), height: 0.5 + (n % 20) },
});

const booking = (n) => ({
  name: n % 2 ? ` Name ${n} ` : `Name ${n}`,
  handle: n % 3 ? `guest_${n}` : ` Guest_${n}`,
  ...(n % 4 === 0 && { seats: 2 }),
  starts: new Date(Date.UTC(2030, 0, 1) + n * 91_234_567).toISOString(),
  price: `${10 + n}.50`,
});

/** `output` is given where it differs from the input. Each of `faults` is a change to refuse. */
function shape(title, make, faults, output = (input) => input) {
  return {
    title,
    inputs: () => bodies(make),
    expected: (n) => ({ value: output(make(n)) }),
    refused: faults.map((change) => ({ ...make(1), ...change })),
  };
}

export const WORK = {
  webhook: {
    ...shape('Unknown keys, dropped', payment, [{ type: 'lost' }, { data: { amount: 1 } }]),
    inputs: () => bodies((n) => payment(n, others)),
  },
  filters: {
    title: 'Sparse query, not strict',
    inputs: () => parsedAnew((n) => String(new URLSearchParams(filters(n))), parseQuery),
    expected: (n) => ({ value: filters(n) }),
    refused: ['page=x', 'limit=101', 'active=maybe', 'sort=x'].map((text) => parseQuery(text)),
  },
  unknownKey: {
    title: 'Three faults, one an unknown key',
    inputs: () => bodies((n) => ({ ...signUp(n), country: 'xx', age: 7, role: 'admin' })),
    expected: () => ({ faults: 3 }),
    refused: [],
    // Sury stops at the first fault.
    peers: ['ajv', 'arktype', 'zod-compiled'],
  },
  rows: shape(
    '100 rows with a pattern',
    (n) => ({ rows: Array.from({ length: 100 }, (_, at) => row(n, at)) }),
    [{ sku: 'x' }, { size: { width: 1, height: 1, depth: 1 } }].map((change) => ({
      rows: [{ ...row(1, 1), ...change }],
    })),
  ),
  booking: {
    ...shape(
      'Trimmed text, a date and money',
      booking,
      [{ name: '  ' }, { starts: 'never' }, { price: '1.234' }, { other: 1 }],
      (it) => ({ seats: 1, ...it, name: it.name.trim(), handle: it.handle.trim().toLowerCase() }),
    ),
    dateKey: 'starts',
  },
  union: shape(
    'Tagged union',
    (n) => ({ events: Array.from({ length: 10 }, (_, at) => EVENTS[(n + at * at) % 3](n + at)) }),
    [{ events: [{ type: 'key', key: 'a', x: 1 }] }, { events: [{ type: 'drag' }] }],
  ),
  nullable: shape(
    'Nullable keys',
    (n) => ({
      name: n % 2 ? `Name ${n}` : null,
      age: n % 3 ? n % 90 : null,
      score: n % 5 ? n / 7 : null,
      tags: n % 4 ? ['a', `tag ${n}`] : null,
    }),
    [{ age: 1.5 }, { tags: [{}] }, { other: null }],
  ),
  optional: shape(
    '20 optional keys',
    (n) => Object.fromEntries(SETTINGS.filter((_, at) => (n + at) % 3 > 0).map((key) => [key, n])),
    [{ setting0: 'x' }, { other: 1 }],
  ),
  defaults: shape(
    'Defaults',
    (n) => ({ title: `Title ${n}`, ...(n % 2 && { draft: true }), ...(n % 3 && { rank: n }) }),
    [{ rank: 'x' }, { other: 1 }],
    (input) => ({ draft: false, rank: 0, ...input }),
  ),
  record: shape(
    'Record',
    (n) => Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`sku${(n + at) % 40}`, at])),
    [{ other: -1 }],
  ),
  tree: shape('Tree', (n) => tree(n, 2), [{ children: [{ name: 'a', children: [], other: 1 }] }]),
  mutators: shape(
    'Mutators',
    (n) => ({ name: ` Name ${n} `, code: `Code-${n}` }),
    [{ name: {} }, { other: 1 }],
    ({ name, code }) => ({ name: name.trim(), code: code.toLowerCase() }),
  ),
};
