// Bodies of other shapes than the headline ones, so that tuning cannot favour those alone.
import { bodies } from '../validation/work.js';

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
