import { scheme } from 'nestjs-needs/core';
import { codes, onBothPaths, outcome } from '../both-paths.js';

onBothPaths('scalars', () => {
  it.each<[unknown, unknown, unknown]>([
    ['int', 7, 7],
    ['integer', ' -12 ', -12],
    ['int', '+007', 7],
    ['int', 2.9, 2],
    ['int', '-2.1', -3],
    ['int', '-0', 0],
    ['int', '0.99999999999999999999', 0],
    ['int', '9007199254740991', 9007199254740991],
    ['int 1..5', 5.9, 5],
    ['float', '1.5e3', 1500],
    ['num', '.25', 0.25],
    ['numeric', ' 3. ', 3],
    ['number 0..', 0, 0],
    ['(0, 120]', '120', 120],
    ['[0, 1)', 0, 0],
    ['(-Infinity, Infinity)', -1e300, -1e300],
    ['bigint', '9007199254740995', 9007199254740995n],
    ['bigint', 12, 12n],
    ['bigint 0..18446744073709551615', '18446744073709551615', 18446744073709551615n],
    ['str', '  as sent ', '  as sent '],
    ['string', 90210, '90210'],
    ['str2', '😀😀', '😀😀'],
    ['str 3..4', 'abc', 'abc'],
    ['obj', { any: [1] }, { any: [1] }],
    ['any', null, null],
    [/^[a-c]+$/i, 'CAB', 'CAB'],
    [['red', 'blue'], 'blue', 'blue'],
    [[1, 2], '2', 2],
    [[true], 'TRUE', true],
    [['1', 1], '1', '1'],
    [Array.from({ length: 30 }, (_, n) => n), '29', 29],
  ])('%s takes %p', (definition, input, value) => {
    expect(outcome(definition, input)).toEqual({ value });
  });

  it.each([true, 1, 'true', 'T', '1', ' Yes ', 'ON'])('bool reads %p as true', (input) => {
    expect(outcome('bool', input)).toEqual({ value: true });
  });

  it.each([false, 0, -1, 'FALSE', 'f', '0', '-1', 'no', 'off'])(
    'bool reads %p as false',
    (input) => {
      expect(outcome('boolean', input)).toEqual({ value: false });
    },
  );

  it.each([null, 'null', 'NuLL', '%00', '\0', ''])('null takes %p', (input) => {
    expect(outcome('null', input)).toEqual({ value: null });
  });

  it.each(['12abc', '0x10', 'NaN', 'Infinity', '', ' ', '.', '1_000', NaN, true, null, [1], {}])(
    '%p is no number',
    (input) => {
      expect(outcome('int', input)).toEqual(['expected an integer']);
      expect(outcome('float', input)).toEqual(['expected a number']);
      expect(outcome('bigint', input)).toEqual(['expected an integer']);
    },
  );

  it.each<[unknown, unknown, string]>([
    ['int', '1,5', 'comma'],
    ['float', '1.000,50', 'comma'],
    ['float', '1e999', 'a number'],
    ['int', '9007199254740995', 'to 9007199254740991'],
    ['int', 2 ** 53, 'to 9007199254740991'],
    ['int 1..5', 0.9, 'an integer from 1 to 5'],
    ['float ..2.5', 3, 'a number that is at most 2.5'],
    ['(0, 120]', 0, 'more than 0 and at most 120'],
    ['[0, 1)', 1, 'at least 0 and less than 1'],
    ['bigint', 2 ** 53, 'as text'],
    ['bigint', '1'.repeat(1001), 'an integer'],
    ['bigint 1..', '0', 'at least 1'],
    ['bool', 'maybe', 'true or false'],
    ['bool', 2, 'true or false'],
    ['str', 1.5, 'a string'],
    ['str', ['a'], 'a string'],
    ['str 3..', '😀😀', 'at least 3 characters'],
    ['str 4..', 'a😀b', 'at least 4 characters'],
    ['str 3..', 'a😀', 'at least 3 characters'],
    ['str1', 'ab', 'at most 1 character'],
    ['null', 0, 'null'],
    ['obj', [], 'an object'],
    ['object', null, 'an object'],
    [/^\d+$/, 12, 'matches /^\\d+$/'],
    [/^\d+$/, ['12'], 'matches'],
    [['red', 'green', 'blue'], 'Red', '"red", "green" or "blue"'],
    [['1', '2'], 1, '"1" or "2"'],
    [Array.from({ length: 30 }, (_, n) => n), 30, 'one of the 30 allowed values'],
  ])('%s refuses %p', (definition, input, words) => {
    expect(outcome(definition, input)).toEqual([expect.stringContaining(words)]);
  });

  it('gives each issue its code, and what a translator needs', () => {
    const result = scheme({ name: 'str 3..', age: 'int 1..9' }).validate({ name: 'x', age: 10 });
    expect(result).toEqual({
      ok: false,
      issues: [
        {
          code: 'invalid-length',
          path: ['name'],
          message: 'expected at least 3 characters',
          details: { min: 3 },
        },
        {
          code: 'invalid-value',
          path: ['age'],
          message: 'expected an integer from 1 to 9',
          details: { min: 1, max: 9 },
        },
      ],
    });
  });

  it.each([/b/g, /ab/y, /ab/gy])('%s keeps no position between calls', (pattern) => {
    const text = scheme(pattern);
    expect([1, 2, 3].map(() => text.validate('abc').ok)).toEqual([true, true, true]);
    expect(pattern.lastIndex).toBe(0);
  });

  it('matches a sticky pattern at the start only', () => {
    expect(codes(/b/my, 'a\nb')).toEqual(['invalid-value']);
  });

  it.each<[unknown, unknown]>([
    ['int', '1'],
    ['int', 1.5],
    ['float', '1'],
    ['bool', 1],
    ['bool', 'true'],
    ['str', 1],
    ['null', 'null'],
    ['date', 1700000000000],
    ['int[]', 1],
    [[1, 2], '1'],
  ])('without coercion, %s refuses %p', (definition, input) => {
    expect(codes(definition, input)).toEqual([]);
    expect(codes(definition, input, { coerce: false })).toEqual(['invalid-value']);
  });

  it('still reads dates and bigints from text without coercion', () => {
    const input = { on: '2031-01-02', id: '5' };
    expect(outcome({ on: 'date', id: 'bigint' }, input, { coerce: false })).toEqual({
      value: { on: new Date('2031-01-02'), id: 5n },
    });
  });

  it('refuses fractions when told to', () => {
    const options = { fractions: 'reject' };
    expect(codes('int[]', [1.5, '1.5', '2.0', 3], options)).toEqual([
      'invalid-value 0',
      'invalid-value 1',
    ]);
  });
});
