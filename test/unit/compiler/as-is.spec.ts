import { scheme } from 'nestjs-needs/core';
import { onBothPaths, outcome } from '../both-paths.js';

const inheriting = (inherited, own) => Object.assign(Object.create(inherited), own);

onBothPaths('input that looks valid as it stands', () => {
  it.each<[string, unknown, unknown, unknown]>([
    ['an earlier scalar converts it', 'int|str', '5', 5],
    ['an earlier list takes it as a lone item', 'int[]|int', 5, [5]],
    ['an earlier object converts a key', [[{ a: 'int' }, { a: 'str' }]], { a: '5' }, { a: 5 }],
    [
      'an earlier record converts an entry',
      [[scheme.record('int'), { a: 'str' }]],
      { a: '5' },
      { a: 5 },
    ],
    ['an earlier lazy scheme converts it', [[scheme.lazy(() => 'int'), 'str']], '5', 5],
  ])('is still changed where %s', (_, definition, input, value) => {
    expect(outcome(definition, input)).toEqual({ value });
  });

  describe.each([
    ['one optional key', { id: 'int', note_: 'str' }],
    ['two optional keys', { id: 'int', note_: 'str', rank_: 'int' }],
    ['a key that every object inherits', { id: 'int', note_: 'str', __proto___: {} }],
  ])('with %s', (_, definition) => {
    it('is handed back uncopied', () => {
      const input = { id: 1, note: 'a' };
      expect(scheme(definition).parse(input)).toBe(input);
    });

    it('loses a key whose value is undefined', () => {
      expect(scheme(definition).parse({ id: 1, note: undefined })).toStrictEqual({ id: 1 });
    });

    it.each([
      ['an unknown key in place of an optional one', { id: 1, x: 1 }, ['x: not an expected key']],
      ['an inherited key', inheriting({ id: 1 }, {}), ['id: expected a value, but it is missing']],
      ['only an optional key', { note: 'a' }, ['id: expected a value, but it is missing']],
    ])('is refused with %s', (_case, input, issues) => {
      expect(outcome(definition, input)).toEqual(issues);
      expect(outcome(scheme.list(definition), [input])).toEqual(issues.map((it) => `0.${it}`));
    });
  });

  it('is refused if it contains itself', () => {
    const Tree = { children: scheme.list(scheme.lazy(() => Tree)) };
    const tree = { children: [] as unknown[] };
    tree.children.push(tree);
    expect(outcome(Tree, tree, { maxDepth: 1_000_000 })).toEqual([
      expect.stringMatching(/at most 256 levels/),
    ]);
  });
});
