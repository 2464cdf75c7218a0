import { scheme, SchemeError } from 'nestjs-needs/core';

const selfContaining = { inner: {} };
selfContaining.inner = selfContaining;

describe('a bad definition', () => {
  it.each<[unknown, string]>([
    ['itn', "Did you mean 'int'?"],
    ['String', "Did you mean 'string'?"],
    ['emial[]', "Did you mean 'email'?"],
    ['text', "Did you mean 'str'?"],
    ['wholly-unknown', 'The types are int,'],
    ['int|', 'is not a type'],
    ['draft|sent', "write ['draft', 'sent']"],
    ['itn|null', "Did you mean 'int'?"],
    ['enum', 'its values in an array'],
    ['int?', 'end the key with _'],
    ['int=3', "A default follows ' = '"],
    ['int 5', 'Write 1..9'],
    ['int 9..1', 'lower bound first'],
    ['int a..b', "'a' is not a number"],
    ['str -1..', 'whole number'],
    ['str9 1..2', 'takes no bounds'],
    ['bool 0..1', 'takes no bounds'],
    ['int[', 'is not a list'],
    ['int[] 1..2', 'after any bounds'],
    ['(1, 1]', 'no number is in the range'],
    ['(1; 2)', 'is not a range'],
    ['int 1..5 = 9', 'the default does not fit'],
    ['int = ', 'the default does not fit'],
    [[], "write 'any[]'"],
    [[[]], "write 'any[]'"],
    [['str'], "For a list, write 'str[]'"],
    [[{ id: 'int' }], 'use scheme.list(item)'],
    [{ a: 'int', a_: 'int' }, "both 'a' and 'a_'"],
    [undefined, 'circular import'],
    [5, 'scheme.literal(5)'],
    [new Map(), 'it is not a type string'],
    [Boolean, "Write 'bool'"],
    [class Address {}, 'Address has no scheme'],
    [selfContaining, 'contains itself'],
  ])('%p names the key and the remedy', (definition, remedy) => {
    const build = () => scheme({ user: { age_: definition } });
    expect(build).toThrow(SchemeError);
    expect(build).toThrow("at 'user.age_");
    expect(build).toThrow(remedy);
  });

  it("has the app's line on top of its stack, however deep the fault lies", () => {
    const deep = { a: { b: { c: { d: { e: { f: 'itn' } } } } } };
    expect(() => scheme(deep)).toThrow(
      expect.objectContaining({
        stack: expect.stringMatching(/^SchemeError: .*\n.*bad-definitions\.spec/),
      }),
    );
  });

  it.each<[() => unknown, string]>([
    [() => scheme('int', { strcit: true } as never), 'option "strcit". Did you mean "strict"?'],
    [() => scheme('int', { strict: 'yes' as never }), "must be true, false or 'keep'"],
    [() => scheme('int', { maxIssues: 0 }), 'a whole number of 1 or more'],
    [() => scheme('int', null as never), 'must be an object'],
    [() => scheme.list('int', { min: 3, max: 1 }), 'No list has from 3 to 1 items'],
    [() => scheme.field('int', { default: 'x' as never }), 'the default does not fit'],
    [() => scheme.field('int', { optinal: true } as never), 'Did you mean "optional"?'],
    [() => scheme.chain('int', 'str' as never), 'takes only mutator functions'],
    [() => scheme.lazy('int' as never), 'takes a function'],
    [() => scheme('int').refine(() => true, { msg: '' } as never), 'refine: unknown option "msg"'],
  ])('in a call, case %#, is refused', (build, remedy) => {
    expect(build).toThrow(SchemeError);
    expect(build).toThrow(remedy);
  });
});
