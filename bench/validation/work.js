// The same work for every library: its inputs, and the results that count as right.
import { parse as parseQuery } from 'node:querystring';

export const USERNAME = /^[a-z0-9_]{3,20}$/;
export const COUNTRIES = ['us', 'ca', 'de', 'jp'];
export const SORTS = ['name', 'price', 'newest'];

export const PEERS = [
  'ajv',
  'arktype',
  'sury',
  'zod',
  'zod-compiled',
  'valibot',
  'fastest-validator',
  'class-validator',
];

const POOL_SIZE = 1000;
const pool = (make) => Array.from({ length: POOL_SIZE }, (_, n) => make(n));
const pick = (list, n) => list[n % list.length];

export const signUp = (n) => ({
  username: `member_${n * 7919}`,
  password: `correct horse ${n}`.slice(0, 10 + (n % 9)),
  country: pick(COUNTRIES, n),
  ...(n % 2 === 0 && { age: 18 + (n % 60) }),
  ...(n % 3 > 0 && { address: { street: `${n} Mill Lane`, city: `Town ${n % 50}` } }),
});

export const faultySignUp = (n) => ({
  ...signUp(n),
  username: `Member ${n}`,
  country: 'xx',
  age: 7,
});

export const order = (n) => ({
  id: `order-${n}`,
  items: Array.from({ length: 100 }, (_, line) => ({
    sku: `SKU-${n}-${line}`,
    quantity: 1 + ((n + line) % 9),
    price: ((n * 31 + line) % 5000) / 100,
  })),
});

const search = (n) => ({
  page: 1 + n,
  limit: 1 + (n % 100),
  active: n % 2 === 0,
  sort: pick(SORTS, n),
  since: new Date(Date.UTC(2020, 0, 1) + n * 91_234_567),
});

const queryText = (values) =>
  String(new URLSearchParams({ ...values, since: values.since.toISOString() }));

export function bodies(make) {
  const text = JSON.stringify(pool(make));
  const inputs = JSON.parse(text);
  // A pass over a small pool is too short for the CPU clock, so one pass repeats it.
  const repeated = text.length > 1e6 ? inputs : Array.from({ length: 10 }, () => inputs).flat();
  return () => repeated;
}

/** Some libraries convert in place, so each pass gets inputs that were parsed anew. */
export function parsedAnew(textOf, parse) {
  const texts = pool(textOf);
  return () => {
    const parsed = texts.map((text) => parse(text));
    // Two collections move them out of the young generation, which would otherwise be timed.
    for (let pass = 0; pass < 2; pass++) globalThis.gc({ type: 'minor' });
    return parsed;
  };
}

const withItem = (change) => ({ ...order(1), items: [{ ...order(1).items[0], ...change }] });
const withSearch = (change) => parseQuery(`${queryText({ ...search(1), ...change })}`);

export const WORK = {
  signUp: {
    title: 'Sign-up',
    inputs: () => bodies(signUp),
    expected: (n) => ({ value: signUp(n) }),
    refused: [
      { role: 'x' },
      { password: 'short' },
      { age: 20.5 },
      { address: { street: 'a', city: 'b', floor: 1 } },
    ].map((change) => ({ ...signUp(1), ...change })),
  },
  order: {
    title: 'Order',
    inputs: () => bodies(order),
    expected: (n) => ({ value: order(n) }),
    refused: [{ gift: true }, { quantity: 0 }, { price: -1 }, { sku: '' }].map(withItem),
  },
  query: {
    title: 'Query',
    dateKey: 'since',
    inputs: () => parsedAnew((n) => queryText(search(n)), parseQuery),
    expected: (n) => ({ value: search(n) }),
    refused: [{ debug: 1 }, { page: 'x' }, { limit: 101 }, { active: 'maybe' }, { sort: 'x' }].map(
      withSearch,
    ),
  },
  faults: {
    title: 'Three faults',
    scheme: 'signUp',
    inputs: () => bodies(faultySignUp),
    expected: () => ({ faults: 3 }),
    // Sury stops at the first fault.
    peers: PEERS.filter((peer) => peer !== 'sury'),
    refused: [],
  },
};
