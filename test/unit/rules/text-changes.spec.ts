import { scheme } from 'nestjs-needs/core';
import { codes, onBothPaths, outcome } from '../both-paths.js';

const MISSING = 'expected a value, but it is missing';

onBothPaths('trim, lower and upper', () => {
  it.each<[string, unknown, unknown]>([
    ['trim str', ' \t a b\u00a0\n', 'a b'],
    ['trim str', 12, '12'],
    ['trim str2', '  ab  ', 'ab'],
    ['lower str', ' ÉA ', ' éa '],
    ['upper  trim string 2..2', ' de ', 'DE'],
    ['trim lower email ..15', '  Ann@Example.COM ', 'ann@example.com'],
    ['trim str[]', [' a', 'b'], ['a', 'b']],
    ['trim str|null', ' null ', 'null'],
    ['int|trim upper str', ' x ', 'X'],
    ['trim upper str =  eur ', undefined, 'EUR'],
  ])('%s reads %j as %j', (type, input, value) => {
    expect(outcome({ key: type }, { key: input })).toEqual({ value: { key: value } });
  });

  it.each<[string, unknown, string]>([
    ['trim str 1..', '   ', 'expected at least 1 character'],
    ['upper str1', 'ß', 'expected at most 1 character'],
    ['lower email', ' a@b.co', 'expected an email address'],
    ['trim str', null, 'expected a string'],
  ])('%s refuses %j', (type, input, message) => {
    expect(outcome({ key: type }, { key: input })).toEqual([`key: ${message}`]);
  });

  it.each<[object, object, unknown]>([
    [{ a: 'trim str' }, { a: '  ' }, { value: { a: '' } }],
    [{ a: 'trim str 1..' }, { a: '  ' }, [`a: ${MISSING}`]],
    [{ a_: 'lower trim email' }, { a: '  ' }, { value: {} }],
    [{ a_: 'lower email' }, { a: '  ' }, ['a: expected an email address']],
    [{ a: 'trim str 1.. = none' }, { a: '  ' }, { value: { a: 'none' } }],
    [{ a: 'trim email|null' }, { a: '  ' }, { value: { a: null } }],
    [{ a: 'trim email|str' }, { a: '  ' }, { value: { a: '  ' } }],
    [{ a_: 'trim str 1..[]' }, { a: '  ' }, { value: {} }],
    [{ a_: scheme.chain('trim str 1..', (text) => text.length) }, { a: ' ' }, { value: {} }],
    [{ a_: { b: 'trim str 1..', c: 'int' } }, { 'a[b]': ' ', 'a[c]': '' }, { value: {} }],
  ])('in a query, %j reads the spaces of %j as it would a blank', (definition, input, expected) => {
    expect(outcome(definition, input, { in: 'query' })).toEqual(expected);
  });

  it('splits at commas just where the type alone would', () => {
    const id = 'a3bb189e-8bf9-3888-9912-ace4e6543002';
    const query = { ids: `${id.toUpperCase()}, ${id}`, tags: ' a, b' };

    expect(outcome({ ids: 'lower uuid[]', tags: 'trim str[]' }, query, { in: 'query' })).toEqual({
      value: { ids: [id, id], tags: ['a, b'] },
    });
  });

  it('gives the input itself where no text changes', () => {
    const input = { name: 'ann' };

    expect(scheme({ name: 'trim lower str' }).parse(input)).toBe(input);
  });
});

onBothPaths('a format with bounds', () => {
  it.each<[string, unknown, string[]]>([
    ['email ..6', 'a@b.co', []],
    ['email ..6', 'ab@b.co', ['invalid-length key']],
    ['email ..6', 'no address', ['invalid-value key']],
    ['url 12..', 'http://a.co', ['invalid-length key']],
    ['url 14..', 'http://a.co/😀', ['invalid-length key']],
    ['url ..13', 'http://a.co/😀', []],
    ['email ..6[]', ['a@b.co', 'ab@b.co'], ['invalid-length key.1']],
  ])('%s given %j has the issues %j', (type, input, expected) => {
    expect(codes({ key: type }, { key: input })).toEqual(expected);
  });
});

it('describes changed text as it is checked', () => {
  expect(scheme('trim lower email 6..100').toJsonSchema({ target: 'openapi-3.0' })).toEqual({
    type: 'string',
    format: 'email',
    minLength: 6,
    maxLength: 100,
  });
});
