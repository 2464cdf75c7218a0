import { jest } from '@jest/globals';
import { NeedsError, scheme } from 'nestjs-needs/core';
import { codes, forbidCodeGeneration, onBothPaths, outcome } from '../both-paths.js';

function thrownBy(action): NeedsError {
  try {
    action();
  } catch (error) {
    return error as NeedsError;
  }
  throw new Error('Nothing was thrown');
}

onBothPaths('parse', () => {
  const place = () => scheme({ place: { at: 'float[2]' }, name: 'str' });
  const input = { place: { at: [1, 'north'] } };

  it('throws a 500 whose frames start in the caller', () => {
    const error = thrownBy(() => place().parse(input));
    expect(error).toBeInstanceOf(NeedsError);
    expect(error).toMatchObject({
      status: 500,
      code: 'invalid-value',
      param_names: 'place[at][1],name',
      param_value: 'north',
    });
    expect(error.stack?.split('\n')[1]).toContain('methods.spec');
    expect(JSON.stringify(error)).not.toContain('north');
  });

  it('throws a frameless 400 for a part of a request', async () => {
    const error = thrownBy(() => place().parse(input, { in: 'body' }));
    expect(error.status).toBe(400);
    expect(error.issues.map((issue) => issue.in)).toEqual(['body', 'body']);
    expect(error.stack).not.toContain('    at ');
    await expect(place().parseAsync({}, { in: 'query' })).rejects.toMatchObject({ status: 400 });
  });

  it.each([
    [{ price: { max: 'int' } }, { 'price[max]': 'x' }, 'query', 'x'],
    [{ ids: 'int[]' }, { ids: '1,x' }, 'query', '1,x'],
    [{ 'X-Level': 'int' }, { 'x-level': 'x' }, 'headers', 'x'],
  ] as const)('finds the first bad value of %j in %j', (definition, sent, part, value) => {
    expect(thrownBy(() => scheme(definition).parse(sent, { in: part })).param_value).toBe(value);
  });

  it('refuses an unknown part', () => {
    expect(() => place().parse({}, { in: 'cookies' as never })).toThrow("'in' must be");
  });
});

onBothPaths('new schemes from old', () => {
  const book = () =>
    scheme({ title: 'str', year: 'int = 2000', isbn_: 'str' }).refine(() => false, { code: 'no' });

  it('pick and omit go by key, and drop refinements', () => {
    expect(outcome(book().pick('year', 'isbn'), {})).toEqual({ value: { year: 2000 } });
    expect(codes(book().omit('title'), { title: 'x' })).toEqual(['param-unexpected title']);
    expect(() => book().pick('titel' as never)).toThrow("Did you mean 'title'?");
  });

  it('partial resets nothing', () => {
    expect(outcome(book().partial(), {})).toStrictEqual({ value: {} });
    expect(codes(book().partial(), { year: 'x' })).toEqual(['invalid-value year']);
  });

  it('including keeps the refinements and options of each side', () => {
    const exact = scheme({ n: 'int' }, { fractions: 'reject' });
    expect(codes(scheme({ m: 'int' }).including(exact), { m: 1.5, n: 1.5 })).toEqual([
      'invalid-value n',
    ]);
    expect(codes(exact.including(book()), { n: 1, title: 'x' })).toEqual(['no']);
  });

  it('leave the old one as it was', () => {
    const base = scheme({ a: 'int' });
    base.including({ b: 'int' }).partial();
    base.refine(() => false);
    expect(codes(base, { a: 1 })).toEqual([]);
  });

  it('are required, as their types say, even if the old one was optional', () => {
    const old = scheme.field({ a: 'int' }, { optional: true });
    const definition = { p: old.pick('a'), q: old.partial(), r: old.including({}), s_: old.omit() };
    expect(codes(definition, { s: { a: 1 } })).toEqual([
      'param-expected p',
      'param-expected q',
      'param-expected r',
    ]);
  });

  it('need an object', () => {
    expect(() => scheme('int').partial()).toThrow('partial works on object definitions');
  });
});

onBothPaths('options', () => {
  it('hold for the scheme that states them, and the rest are inherited', () => {
    const inner = scheme({ n: 'int' }, { strict: true });
    const input = { inner: { n: 1.5, x: 1 }, y: 1 };
    expect(codes({ inner }, input, { strict: false, fractions: 'reject' })).toEqual([
      'invalid-value inner.n',
      'param-unexpected inner.x',
    ]);
  });

  it('reword issues', () => {
    const message = ({ code, details }) =>
      code === 'invalid-length' ? `mindestens ${details.min} Zeichen` : undefined;
    expect(outcome({ a: 'str 3..', b: 'int' }, { a: '', b: 'x' }, { message })).toEqual([
      'a: mindestens 3 Zeichen',
      'b: expected an integer',
    ]);
  });

  it("use a field's message for it and its items, but not for its keys", () => {
    const definition = {
      ids: scheme.field('int[]', { message: 'ids only' }),
      box: scheme.field({ n: 'int' }, { message: 'a box' }),
    };
    expect(outcome(definition, { ids: ['x'] })).toEqual(['ids.0: ids only', 'box: a box']);
    expect(outcome(definition, { ids: [], box: { n: 'x' } })).toEqual([
      'box.n: expected an integer',
    ]);
  });

  it("keep a field's message off unknown keys, and off a key that a step points at", () => {
    const box = scheme({ n: 'int' }).refine(({ n }) => n > 0, { path: 'n', message: 'too few' });
    const definition = scheme.field(box, { message: 'a box' });
    expect(outcome(definition, { n: 1, x: 1 })).toEqual(['x: not an expected key']);
    expect(outcome(definition, { n: 0 })).toEqual(['n: too few']);
  });

  it("use the message of a chain's definition for a missing value, but not for a mutator", () => {
    const name = scheme.field('str', { message: 'your name' });
    const definition = { name: scheme.chain(name, () => new Error('is taken')) };
    expect(outcome(definition, {})).toEqual(['name: your name']);
    expect(outcome(definition, { name: 'Ada' })).toEqual(['name: is taken']);
  });

  it('stop the checking at maxIssues', () => {
    const mutator = jest.fn(() => undefined);
    expect(codes(scheme.list(mutator), Array(500).fill(1))).toHaveLength(100);
    expect(mutator).toHaveBeenCalledTimes(100);
    expect(codes({}, { a: 1, b: 1, c: 1 }, { maxIssues: 2 })).toHaveLength(2);
  });
});

onBothPaths('Standard Schema', () => {
  it('answers at once unless a mutator makes it wait', async () => {
    const standard = scheme({ n: 'int', id_: async (id) => id })['~standard'];
    expect(standard).toMatchObject({ version: 1, vendor: 'nestjs-needs' });
    expect(standard.validate({ n: '1' })).toMatchObject({ value: { n: 1 } });
    expect(standard.validate({})).toMatchObject({ issues: [{ path: ['n'] }] });
    await expect(standard.validate({ n: 1, id: 2 })).resolves.toMatchObject({ value: { id: 2 } });
  });
});

describe('compiling', () => {
  afterEach(() => void jest.restoreAllMocks());

  it('generates a test at first use, and the full check when input first needs it', () => {
    const spy = jest.spyOn(globalThis, 'Function');
    const Count = scheme({ count: 'int' });
    expect(spy).not.toHaveBeenCalled();
    const made = [1, 2, '3', '4'].map((count) => [Count.parse({ count }), spy.mock.calls.length]);
    expect(made).toEqual([
      [{ count: 1 }, 1],
      [{ count: 2 }, 1],
      [{ count: 3 }, 2],
      [{ count: 4 }, 2],
    ]);
  });

  it('generates only the full check for a scheme that changes its input', () => {
    const spy = jest.spyOn(globalThis, 'Function');
    expect(scheme({ count: 'int = 1' }).parse({})).toEqual({ count: 1 });
    expect(spy).toHaveBeenCalledTimes(1);
  });

  it('works all the same when that is refused', () => {
    const spy = forbidCodeGeneration();
    expect(scheme({ count: 'int' }).parse({ count: '1' })).toEqual({ count: 1 });
    expect(spy.mock.results.map(({ type }) => type)).toEqual(['throw']);
  });
});
