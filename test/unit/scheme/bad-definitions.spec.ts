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

describe('the words for changed text, decimals and Unix time', () => {
  it.each([
    ['trim', "'trim' goes before str or a format"],
    ['lower int', "'lower' goes before str or a format"],
    ['trim decimal', "'trim' goes before str or a format"],
    ['upper 1..5', "'upper' goes before str or a format"],
    ['trim emial', "Did you mean 'email'?"],
    ['lowercase str', "Did you mean 'lower'?"],
    ['str trim', "'trim' goes first"],
    ['trim trim str', 'Keep one'],
    ['lower trim upper str', 'Keep one'],
    ['email 1.5..', 'not a whole number'],
    ['decimal 0..1e3', 'not plain digits'],
    ['decimal2 10..9.99', 'Put the lower bound first'],
    ['unixtime 0..', 'takes no bounds'],
    ['int 1..5[]?', 'end the key with _'],
  ])('%s is refused', (type, remedy) => {
    expect(() => scheme(type)).toThrow(remedy);
  });

  it.each([
    'decimal',
    'decimal2',
    'unixtime',
    'trim',
    'upper',
    'trim str',
    'email ..9',
    'int|decimal[]',
  ])("['%s'] is an enum of one value", (word) => {
    expect(scheme([word]).parse(word)).toBe(word);
  });
});
