import { NeedsError, scheme, tryCatch } from 'nestjs-needs';

const read = (definition, env, options?) => scheme(definition, options).parse(env, { in: 'env' });

describe("parse with in: 'env'", () => {
  it.each([
    [
      { A: 'int', B: 'bool' },
      { A: '7', B: 'false', OTHER: 'x' },
      { A: 7, B: false },
    ],
    [{ A: 'str = x', B_: 'str', C_: 'int[]' }, { A: '', B: '', C: '' }, { A: 'x' }],
    [
      { A: 'str[]', B: 'int[]', C: 'str[]' },
      { A: 'a, b', B: '1,2', C: 'c' },
      { A: ['a', 'b'], B: [1, 2], C: ['c'] },
    ],
    [{ A: 'str' }, { A: 'a, b' }, { A: 'a, b' }],
    [{ A_: { B: 'int' } }, { 'A.B': '1', 'A[B]': '1' }, {}],
  ])('reads %j from %j', (definition, env, value) => {
    expect(read(definition, env, { strict: true, coerce: false })).toEqual(value);
  });

  it('reads process.env itself', () => {
    expect(read({ NODE_ENV: 'str' }, process.env)).toEqual({ NODE_ENV: 'test' });
  });

  it('fails with a 500 that has frames, and names every bad variable and no value', () => {
    const definition = { A: 'str', B: 'int', C: 'url', D: ['x', 'y'], E: 'int[]' };
    const env = { A: '', B: 'hunter2', C: 'hunter2', D: 'hunter2', E: '1,hunter2' };
    const { error } = tryCatch(() => read(definition, env)) as { error: NeedsError };
    expect(error).toBeInstanceOf(NeedsError);
    expect(error).toMatchObject({ status: 500, param_value: undefined });
    expect(error.message).toMatch(/A: .*B: .*C: .*D: .*E\[1\]: /);
    expect(error.stack).toContain('environment.spec.ts');
    expect(JSON.stringify([error, error.stack])).not.toContain('hunter2');
  });
});

it.each([
  ['str[]', 'a,', ['a']],
  ['str[]', ' , ', []],
  ['int[]', '1,,2', [1, 2]],
  [scheme.list('str', { separator: ':' }), ':a:', ['a']],
])('a list in the environment has no blank items: %#', (definition, TOKENS, items) => {
  expect(scheme({ TOKENS: definition }).parse({ TOKENS }, { in: 'env' })).toEqual({
    TOKENS: items,
  });
});
