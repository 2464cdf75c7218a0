import { jest } from '@jest/globals';
import { scheme, SchemeError, type Scheme } from 'nestjs-needs/core';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { validatorFor } from '../../../src/compiler/validator.js';
import { injectedMutator } from '../../../src/scheme/steps/injected.js';
import { codes, onBothPaths, outcome } from '../both-paths.js';
import { unhandledAfter } from '../unhandled.js';

// Zod asks only once whether it may generate code, and these tests change the answer.
z.config({ jitless: true });

const { chain, lazy, list, record } = scheme;

onBothPaths('a list or record that is too long', () => {
  it.each<[string, (code) => unknown, unknown]>([
    ['a mutator', (code) => list(chain('int', code), { max: 2 }), [1, 2, 3]],
    ['a refinement', (code) => list(scheme('int').refine(code), { max: 2 }), [1, 2, 3]],
    ['its own mutator', (code) => chain('int[..2]', code), [1, 2, 3]],
    [
      'a lazy scheme',
      (code) =>
        list(
          lazy(() => code),
          { max: 2 },
        ),
      [1, 2, 3],
    ],
    [
      'a default',
      (code) => list({ a: scheme.field('int', { default: code }) }, { max: 1 }),
      [{}, {}],
    ],
    ['a tuple', (code) => scheme.tuple([code]), [1, 2]],
    ['a record', (code) => scheme(record(code), { maxItems: 1 }), { a: 1, b: 2 }],
  ])('runs nothing of %s', (_, definition, input) => {
    const code = jest.fn(() => 1);
    expect(codes(definition(code), input)).toEqual(['invalid-length']);
    expect(code).not.toHaveBeenCalled();
  });

  it('still has its items reported where they need none of that', () => {
    expect(codes('int[..1]', [1, 'x'])).toEqual(['invalid-length', 'invalid-value 1']);
  });
});

onBothPaths('alternatives that share a function', () => {
  const rivals = (make) => [
    [
      { v: make(), a: 'int' },
      { v: make(), b: 'int' },
    ],
  ];

  it.each<[string, (code) => unknown, unknown, number]>([
    ['a mutator', (code) => code, 1, 1],
    ['a chain that converts', (code) => chain('date', code), '2031-05-06', 1],
    ['a refinement of a copy', (code) => scheme({ n: 'int[]' }).refine(code), { n: '1' }, 1],
    ['a lazy mutator', (code) => lazy(() => code), 1, 1],
    ['a list of equal items', (code) => list(code), [1, 1, 1], 3],
  ])('run %s once for each value', async (_, definition, v, calls) => {
    const code = jest.fn((value) => Promise.resolve(value));
    const result = await scheme(rivals(() => definition(code))).validateAsync({ v, b: 1 });
    expect([result.ok, code.mock.calls.length]).toEqual([true, calls]);
  });

  it('give each of two equal items its own result', () => {
    let count = 0;
    const next = () => ++count;
    expect(
      outcome(
        rivals(() => list(next)),
        { v: [0, 0], b: 1 },
      ),
    ).toEqual({ value: { v: [1, 2], b: 1 } });
  });

  it('run it again for a value that was converted in another way', () => {
    const typeOf = (value) => typeof value;
    const definition = [[{ v: chain('int', typeOf), a: 'int' }, { v: chain('str', typeOf) }]];
    expect(outcome(definition, { v: '5' })).toEqual({ value: { v: 'string' } });
  });

  it('check a value once, though they reach it at different depths', () => {
    const code = jest.fn((value) => value);
    const Link: Scheme = scheme([
      [
        { n: code, next_: list(lazy(() => Link)), a: 'int' },
        { n: code, next_: lazy(() => Link) },
      ],
    ]);
    let input: object = { n: 0 };
    for (let n = 1; n < 20; n++) input = { n, next: input };
    expect(outcome(Link, input)).toEqual({ value: input });
    expect(code).toHaveBeenCalledTimes(20);
  });
});

onBothPaths('a promise that rejects', () => {
  const failure = new Error('database down');

  describe.each<[string, (code) => unknown]>([
    ['a mutator', (code) => code],
    ['a refinement', (code) => scheme('int').refine(code).refine(code)],
    ["Zod's refinement", (code) => z.number().refine(code)],
    ["Zod's transform", (code) => z.number().transform(code)],
  ])('from %s', (_, definition) => {
    it.each([
      ['parseAsync', failure],
      ['parse', expect.any(SchemeError)],
    ])('is made once, and handled by %s', async (method, error) => {
      const code = jest.fn(() => Promise.reject(failure));
      const check = async () => scheme(definition(code))[method](1);
      expect(await unhandledAfter(() => expect(check()).rejects.toEqual(error))).toEqual([]);
      expect(code).toHaveBeenCalledTimes(1);
    });
  });

  it('from Zod 3 is made once', async () => {
    const code = jest.fn(() => Promise.reject(failure));
    const Rows = scheme(z3.object({ rows: z3.array(z3.number().refine(code)) }));
    await expect(Rows.parseAsync({ rows: [1] })).rejects.toBe(failure);
    expect(code).toHaveBeenCalledTimes(1);
  });

  it('from the message option is handled', async () => {
    const check = () =>
      expect(outcome('int', 'x', { message: () => Promise.reject(failure) })).toEqual([
        'expected an integer',
      ]);
    expect(await unhandledAfter(check)).toEqual([]);
  });
});

onBothPaths("Zod's issues", () => {
  it.each([[z], [z3 as never]])('keep its wording and paths, version %#', async (zod) => {
    const Named = zod.object({
      a: zod.string().refine(async () => false, 'taken'),
      b: zod.number().max(1),
    });
    const input = { a: '', b: 2 };
    const { issues } = (await Named.safeParseAsync(input)).error;
    expect(await scheme(Named).validateAsync(input)).toEqual({
      ok: false,
      issues: issues.map(({ path, message }) => ({ code: 'invalid-value', path, message })),
    });
  });
});

onBothPaths("a mutator's list of two", () => {
  const rows = [{ code: 'b' }, { code: 'a' }];

  it.each<[string, unknown, unknown, unknown]>([
    ['sorted', chain(list({ code: 'str' }), (all) => [...all].sort(() => 0)), rows, rows],
    ['mapped', chain('str[]', (all) => all.map((code) => ({ code }))), ['b', 'a'], rows],
    ['split', chain('str', (text) => text.split(',').map((code) => ({ code }))), 'b,a', rows],
    ['taken out', chain('obj', (box) => box.rows), { rows: [1, rows[0]] }, [1, rows[0]]],
    ['reversed', chain('any[]', (all) => all.toReversed()), [rows[0], 1], [1, rows[0]]],
  ])('is a list when %s', (_, definition, input, value) => {
    expect(outcome(definition, input)).toEqual({ value });
  });

  it.each<[unknown, (value) => unknown]>([
    [rows, (all) => [all, { code: 'no' }]],
    [rows, () => [null, { code: 'no' }]],
    [rows, (all) => [all[0], Object.assign(new Error(), { code: 'no' })]],
    [rows[0], (row) => [{ ...row }, { code: 'no' }]],
    ['b', (code) => [{ code }, { code: 'no', msg: 'expired' }]],
  ])('is a failure in case %#', (input, mutator) => {
    expect(codes(mutator, input)).toEqual(['no']);
  });
});

onBothPaths('null from a mutator', () => {
  const trim = (text) => text && text.trim();
  const refused = ['expected a valid value'];

  it.each<[unknown, unknown, unknown]>([
    [chain('str|null', trim, trim), null, { value: null }],
    [chain(chain(['a', null], trim), trim), null, { value: null }],
    [
      chain(
        lazy(() => 'str|null'),
        trim,
      ),
      null,
      { value: null },
    ],
    [chain(z.string().nullable(), trim), null, { value: null }],
    [{ a: chain(scheme.field('str|null', { default: null }), trim) }, {}, { value: { a: null } }],
    [chain('str|null', () => null), 'a', refused],
    [chain('any', trim), null, refused],
  ])('counts only if it was named and handed back, case %#', (definition, input, expected) => {
    expect(outcome(definition, input)).toEqual(expected);
  });
});

onBothPaths('an injected refinement', () => {
  it('names its provider and is given it', async () => {
    const isFree = injectedMutator(
      'TAKEN',
      (taken: string[], name: string) => !taken.includes(name),
    );
    const validator = validatorFor(scheme('str').refine(Boolean).refine(isFree), 'json');
    const verdict = async (name) => (await validator.runAsync(name, async () => ['ann'])).ok;
    expect([validator.tokens, await verdict('ann'), await verdict('bo')]).toEqual([
      ['TAKEN'],
      false,
      true,
    ]);
  });
});
