import { jest } from '@jest/globals';
import { scheme, type Scheme } from 'nestjs-needs/core';
import { onBothPaths, outcome } from '../both-paths.js';

const shapes = [
  [
    { kind: ['disc'], radius: 'float' },
    { kind: ['box'], side: 'float' },
  ],
];

onBothPaths('alternatives', () => {
  it.each<[unknown, unknown, unknown]>([
    ['int|null', '', null],
    ['int | str', '5', 5],
    ['str|int', '5', '5'],
    ['str|int', 5, 5],
    ['int|float', 1.5, 1.5],
    ['int[]|float[]', [1.5], [1.5]],
    ['null|str', 'Null', 'Null'],
    ['null|str', null, null],
    [[['int|null', 'str']], 'null', 'null'],
    ['int|null[]', [null], [null]],
    ['str[]|null', null, null],
    ['null[]|null', null, [null]],
    [[[() => 'mutated', null]], null, 'mutated'],
    [[[{ id: 'int' }, null]], null, null],
    [[[0, false, null, 'str']], 'false', false],
    [shapes, { kind: 'box', side: '2' }, { kind: 'box', side: 2 }],
  ])('%j takes %j', (definition, input, value) => {
    expect(outcome(definition, input)).toEqual({ value });
  });

  it.each<[unknown, unknown, string[]]>([
    ['int 1..5|null', 9, ['expected an integer from 1 to 5']],
    ['int|null', 1.5, ['expected an integer or null']],
    ['email|null', 'nobody', ['expected an email address']],
    ['email[]|null', 'nobody', ['0: expected an email address']],
    ['int 1..2|int 8..9', 5, ['expected an integer from 1 to 2 or an integer from 8 to 9']],
    [
      'str 0..1|str 4..4',
      'ab',
      ['expected a string of 0 to 1 characters or a string of exactly 4 characters'],
    ],
    ['int 1..|null', 1e20, ['expected an integer from 1 to 9007199254740991']],
    [
      'int[]|bool[]',
      ['x'],
      ['expected a list whose items are each an integer or a list whose items are each a boolean'],
    ],
    [
      [[scheme.tuple(['int']), scheme.tuple(['int', 'int'])]],
      [],
      ['expected a list of exactly 1 or a list of exactly 2'],
    ],
    [
      [[{}, scheme.record('int')]],
      { a: 'x' },
      ['expected an object with no keys or an object whose values are each an integer'],
    ],
    [
      [
        [
          { v: [1], k: ['a'] },
          { v: [1], k: ['b'] },
        ],
      ],
      { v: 1, k: 'c' },
      ['expected an object whose v is 1 and k is "a" or an object whose v is 1 and k is "b"'],
    ],
    [[['bool', { n: 'int' }]], { n: 'x' }, ['n: expected an integer']],
    [[['bool', { n: 'int' }]], 'x', ['expected a boolean or an object']],
    [
      [[{ a: 'int' }, { b: 'int', c: 'int' }]],
      {},
      ['expected an object with a valid a or an object with a valid b and c'],
    ],
    [shapes, { kind: 'box', side: 'x' }, ['side: expected a number']],
    [
      shapes,
      { kind: 'star' },
      ['expected an object whose kind is "disc" or an object whose kind is "box"'],
    ],
    [[['null', () => new Error('taken')]], 'x', ['taken']],
  ])('%j refuses %j', (definition, input, issues) => {
    expect(outcome(definition, input)).toEqual(issues);
  });

  it('leaves no trace of a failed alternative', () => {
    const definition = [[{ n: 'int', d: 'int = 1', more: 'int' }, { n: 'str' }]];
    expect(outcome(definition, { n: '4' })).toEqual({ value: { n: '4' } });
  });

  it('runs the mutator of a failed alternative once, though its issues are reported', () => {
    const mutator = jest.fn(() => undefined);
    expect(outcome([['bool', { n: mutator }]], { n: 1 })).toEqual(['n: expected a valid value']);
    expect(mutator).toHaveBeenCalledTimes(1);
  });

  it('does not count the issues of a failed alternative against the limit', () => {
    const input = { a: 'x', b: 'y' };
    expect(outcome({ a: 'int|str', b: 'bool|str' }, input, { maxIssues: 1 })).toEqual({
      value: input,
    });
  });
});

onBothPaths('recursion', () => {
  it('checks a tree, with full paths', () => {
    const Tree: Scheme = scheme({ n: 'int', kids_: scheme.list(scheme.lazy(() => Tree)) });
    expect(outcome(Tree, { n: 1, kids: [{ n: '2' }] })).toEqual({
      value: { n: 1, kids: [{ n: 2 }] },
    });
    expect(outcome(Tree, { n: 1, kids: [{ n: 2, kids: [{ n: 'x' }] }] })).toEqual([
      'kids.0.kids.0.n: expected an integer',
    ]);
  });

  it('describes any JSON value without wrapping objects in lists', () => {
    const inner = scheme.lazy(() => Json);
    const Json: Scheme = scheme([
      ['str', 'float', 'bool', null, scheme.list(inner), scheme.record(inner)],
    ]);
    const input = { a: [1, '2', { b: null }], c: true };
    expect(Json.parse(input)).toBe(input);
  });

  it('takes a function that makes the definition and names itself', () => {
    const link = () => ({ next_: scheme.lazy(link as () => Scheme) });
    expect(outcome(link(), { next: { next: { x: 1 } } })).toEqual([
      'next.next.x: not an expected key',
    ]);
  });

  it('checks each level of recursive alternatives once', () => {
    const seen = jest.fn((value) => value);
    const next = scheme.lazy(() => Chain);
    const Chain: Scheme = scheme([
      [
        { next_: next, a: seen, z: 'int' },
        { next_: next, a: 'int' },
      ],
    ]);
    let input: object = { a: 0 };
    for (let level = 1; level < 30; level++) input = { a: level, next: input };
    expect(Chain.validate(input).ok).toBe(true);
    expect(seen).toHaveBeenCalledTimes(30);
  });

  it('reports one object at each of the places where it stands', () => {
    const next = scheme.lazy(() => Pair);
    const Pair: Scheme = scheme([[{ l_: next, r_: next }, 'int[]']]);
    const shared = { x: 1 };
    expect(outcome(Pair, { l: shared, r: shared })).toEqual([
      'l.x: not an expected key',
      'r.x: not an expected key',
    ]);
  });

  it('refuses recursion that never ends', () => {
    const Loop: Scheme = scheme([['int', scheme.lazy(() => Loop)]]);
    expect(() => Loop.validate(1)).toThrow('leads straight back to itself');
    const endless = () => scheme({ next_: scheme.lazy((): Scheme => endless()) });
    expect(() => endless().validate({})).toThrow('Keep the scheme in a constant');
  });
});

onBothPaths('deep in a recursive scheme', () => {
  const input = { next: { next: { n: 'x' } } };
  const links = () => {
    const Link: Scheme = scheme({ n_: 'int', next_: scheme.lazy(() => Link) });
    return Link;
  };

  it('the message option is given the whole path', () => {
    const message = ({ path }) => `at ${path.join('/')}`;
    expect(outcome(links(), input, { message })).toEqual(['next.next.n: at next/next/n']);
    expect(outcome(links(), input, { message, maxDepth: 2 })).toEqual(['next.next: at next/next']);
  });
});
