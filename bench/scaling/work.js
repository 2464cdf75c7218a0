import { scheme } from 'nestjs-needs/core';

const list = (size, make) => Array.from({ length: size }, (_, n) => make(n));
const next = scheme.lazy(() => Either);
const Either = scheme([
  [
    { next_: next, a: 'int' },
    { next_: next, b: 'int' },
  ],
]);
const record = (size) => Object.fromEntries(list(size, (n) => [`key${n}`, n]));
const nested = (depth) => (depth > 1 ? { next: nested(depth - 1), b: 1 } : { b: 1 });

/** Each has a scheme, an input of any size, and the sizes that are compared. */
export const WORK = {
  'A list of objects to convert': {
    subject: scheme.list({ id: 'int', on: 'bool' }),
    input: (size) => list(size, (n) => ({ id: String(n), on: 'yes' })),
    sizes: [500, 5000, 50_000],
  },
  'A record': {
    subject: scheme.record('int'),
    input: record,
    sizes: [500, 5000, 50_000],
  },
  "A record's keys, by Object.keys alone": {
    subject: { parse: Object.keys },
    input: record,
    sizes: [500, 5000, 50_000],
  },
  'Anything, held to the limits': {
    subject: scheme('any'),
    input: (size) => list(size, (n) => ({ id: n, tags: [n] })),
    sizes: [500, 5000, 50_000],
  },
  'Indexed keys in a query': {
    subject: scheme({ rows: scheme.list({ id: 'int' }) }),
    input: (size) => Object.fromEntries(list(size, (n) => [`rows[${n}][id]`, String(n)])),
    options: { in: 'query' },
    sizes: [100, 1000],
  },
  'A long URI': {
    subject: scheme('uri'),
    input: (size) => `https://example.com/${'a/'.repeat(size)}`,
    sizes: [10_000, 100_000],
  },
  'Recursive alternatives, by depth': { subject: Either, input: nested, sizes: [6, 60] },
};
