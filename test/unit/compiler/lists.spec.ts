import { scheme } from 'nestjs-needs/core';
import { onBothPaths, outcome } from '../both-paths.js';

const repeatAt = (...paths) =>
  paths.map((path) => `${path}: expected an item that is not already in the list`);
const loop = () => {
  const self = { self: {} };
  return Object.assign(self, { self });
};

onBothPaths('a unique list', () => {
  it.each<[unknown, unknown[], number[]]>([
    ['int', [1, 2, 1, 2], [2, 3]],
    ['int', [1, '1', 1.5], [1, 2]],
    ['float', [0, -0], [1]],
    ['bigint', ['10', 10], [1]],
    ['date', ['2031-05-05T00:00:00Z', '2031-05-05T02:00:00+02:00', '2031-05-06'], [1]],
    [{ id: 'int', n: 'int = 1' }, [{ id: 1 }, { id: 2 }, { n: 1, id: '1' }], [2]],
    [
      'any',
      [
        { a: [{ x: 1, y: 2 }], b: 2 },
        { b: 2, a: [{ y: 2, x: 1 }] },
      ],
      [1],
    ],
    [scheme.chain('str', (text) => new URL(text)), ['https://a.test', 'https://A.test/'], [1]],
  ])('of %p, given %j, has an issue at each repeat', (item, input, repeats) => {
    expect(outcome(scheme.list(item, { unique: true }), input)).toEqual(repeatAt(...repeats));
  });

  it.each<[unknown[]]>([
    [[1, '1', 1n, true, 'true', null, 'null', [1], ['1'], [[1]], { 0: 1 }]],
    [[[], {}, [1, 2], [2, 1], ['a', 1], { a: 1 }, { 'a,1': 1 }, new Date(1), new Date(2)]],
    [[JSON.parse('{"__proto__":1}'), JSON.parse('{"__proto__":2}'), { toJSON: 1 }]],
    [[new Map([[1, 1]]), new Map([[1, 2]])]],
  ])('tells apart values that only look alike, case %#', (input) => {
    expect(scheme.list('any', { unique: true }).parse(input)).toBe(input);
  });

  it('compares only once every item is valid, and stops at maxIssues', () => {
    const Ids = { ids: scheme.list('int', { unique: true }) };
    expect(outcome(Ids, { ids: ['x', 'x'] })).toHaveLength(2);
    expect(outcome(Ids, { ids: '1,1,1,1' }, { in: 'query', maxIssues: 2 })).toEqual(
      repeatAt('ids.1', 'ids.2'),
    );
  });

  it('ends on what holds itself, and on any depth', () => {
    const deep = () => JSON.parse('['.repeat(20_000) + ']'.repeat(20_000));
    expect(scheme.list(loop, { unique: true }).validate([1, 2]).ok).toBe(true);
    expect(outcome(scheme.list(deep, { unique: true }), [1, 2])).toEqual(repeatAt(1));
  });
});

onBothPaths('a list with a separator', () => {
  it.each<[string, string, unknown, object, unknown]>([
    ['str', ',', 'a, b ,c', {}, { value: { v: ['a', 'b', 'c'] } }],
    ['str', ',', ['a,b', ' c'], {}, { value: { v: ['a,b', ' c'] } }],
    ['str', ',', ['a,b', 'c'], { in: 'query' }, { value: { v: ['a', 'b', 'c'] } }],
    ['str', ' ', ' read  write ', {}, { value: { v: ['read', 'write'] } }],
    ['str', ',', '', {}, { value: { v: [] } }],
    ['str', ',', '', { in: 'query' }, { value: {} }],
    ['int', '|', '1|2', { in: 'params' }, { value: { v: [1, 2] } }],
    ['int', '|', 1, {}, { value: { v: [1] } }],
    ['int', '|', '1,2', { in: 'query' }, [expect.stringMatching(/^v.0: .*without a comma/)]],
    ['int', ',', '1,,2', {}, ['v.1: expected an integer']],
    ['int', ',', '1,2,3', { maxItems: 2 }, ['v: expected at most 2 items']],
    ['int', ',', '1,2', { coerce: false }, ['v: expected a list']],
  ])('of %s at %p, given %j under %j', (item, separator, v, options, expected) => {
    expect(outcome({ v_: scheme.list(item, { separator }) }, { v }, { ...options })).toEqual(
      expected,
    );
  });

  it('is blamed for text among alternatives', () => {
    expect(outcome([[scheme.list('int', { separator: ';' }), null]], '1;x')).toEqual([
      '1: expected an integer',
    ]);
  });
});
