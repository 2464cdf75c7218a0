import { scheme } from 'nestjs-needs/core';
import { z } from 'zod';
import { onBothPaths, outcome } from '../both-paths.js';

onBothPaths("nulls: 'drop'", () => {
  it.each<[unknown, unknown]>([
    [{ a_: 'int' }, { value: {} }],
    [{ a: 'int = 3' }, { value: { a: 3 } }],
    [{ a_: 'int[]' }, { value: {} }],
    [{ a_: { b: 'int' } }, { value: {} }],
    [{ a_: 'int|bool' }, { value: {} }],
    [{ a_: scheme.lazy(() => 'int') }, { value: {} }],
    [{ a: scheme.chain('int = 3', (count) => count * 2) }, { value: { a: 6 } }],
    [{ a: z.string().optional() }, { value: {} }],
    [scheme.record(scheme.optional('int')), { value: {} }],
    [{ a_: 'int|null' }, { value: { a: null } }],
    [{ a: 'int|null = 3' }, { value: { a: null } }],
    [{ a_: 'any' }, { value: { a: null } }],
    [{ a_: z.string().nullable() }, { value: { a: null } }],
    [{ a: 'int' }, ['a: expected an integer']],
    [{}, ['a: not an expected key']],
  ])('given null for a key, case %#', (definition, expected) => {
    expect(outcome(definition, { a: null }, { nulls: 'drop' })).toStrictEqual(expected);
  });

  it('holds at every depth, and not for an item', () => {
    const rows = scheme.list({ a_: 'int' });
    expect(outcome(rows, [{ a: null }], { nulls: 'drop' })).toStrictEqual({ value: [{}] });
    expect(outcome(scheme.list('int = 1'), [null], { nulls: 'drop' })).toEqual([
      '0: expected an integer',
    ]);
  });

  it('is off by default', () => {
    expect(outcome({ a: scheme.optional('int') }, { a: null })).toEqual(['a: expected an integer']);
  });
});
