import { scheme } from 'nestjs-needs/core';
import { onBothPaths, outcome } from '../both-paths.js';

const INEXACT = 'a number of more than 15 digits as text, as a JSON number loses its digits';

onBothPaths('decimal', () => {
  it.each<[string, unknown, unknown]>([
    ['decimal', '12345678901234567890.1234567890', '12345678901234567890.1234567890'],
    ['decimal2', ' -007.50 ', '-007.50'],
    ['decimal2', '.5', '.5'],
    ['decimal2', 19.99, '19.99'],
    ['decimal', 999_999_999_999_999, '999999999999999'],
    ['decimal', -0.123456789012345, '-0.123456789012345'],
    ['decimal8', -1.5e-7, '-0.00000015'],
    ['decimal0', -0, '0'],
    ['decimal2 0..999.99', '999.99', '999.99'],
    ['decimal -.5..0', '-0.50', '-0.50'],
    ['decimal2 0.. = 0.00', undefined, '0.00'],
    ['decimal2|null', null, null],
    ['decimal2|float', 0.125, 0.125],
  ])('%s reads %j as %j', (type, input, value) => {
    expect(outcome({ key: type }, { key: input }, { coerce: false })).toEqual({
      value: { key: value },
    });
  });

  it.each<[string, unknown, string]>([
    ...['', '.', '-', '1e3', '0x10', 'NaN', '1 000', Infinity, true, null, ['1']].map(
      (input): [string, unknown, string] => ['decimal', input, 'a decimal number'],
    ),
    ['decimal', '1,50', 'a number without a comma: write decimals after a point, and do not group'],
    ['decimal', 0.1 + 0.2, INEXACT],
    ['decimal', 1e15, INEXACT],
    ['decimal', 1e21, INEXACT],
    ['decimal', 1e-16, INEXACT],
    ['decimal2', '1.005', 'a number with at most 2 decimals'],
    ['decimal1', 0.25, 'a number with at most 1 decimal'],
    ['decimal0', '1.0', 'a number with no decimals'],
    ['decimal 0..1', '1.00000000000000000001', 'a decimal number from 0 to 1'],
    ['decimal -1..', '-1.00000000000000000001', 'a decimal number that is at least -1'],
    [
      'decimal ..9007199254740992',
      '9007199254740993',
      'a decimal number that is at most 9007199254740992',
    ],
    ['decimal2 0..9|null', true, 'a decimal number from 0 to 9 with at most 2 decimals or null'],
  ])('%s refuses %j', (type, input, expected) => {
    expect(outcome({ key: type }, { key: input })).toEqual([`key: expected ${expected}`]);
  });

  it('takes 1,000 digits on each side of the point, and no more', () => {
    const digits = '9'.repeat(1000);
    const takes = (text) => scheme('decimal 0..').validate(text).ok;

    expect([`${digits}.${digits}`, `9${digits}`, `.9${digits}`].map(takes)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('is split at commas in a query, and absent when blank', () => {
    const query = { all: '1.50, 2', one: '' };

    expect(outcome({ all: 'decimal2[]', one_: 'decimal' }, query, { in: 'query' })).toEqual({
      value: { all: ['1.50', '2'] },
    });
  });
});

it.each(['draft-2020-12', 'draft-07', 'openapi-3.0'] as const)(
  'describes a decimal in %s',
  (target) => {
    const price = scheme('decimal2 0..999.99');
    const text = {
      type: 'string',
      pattern: String.raw`^[+-]?(?:\d{1,1000}(?:\.\d{0,2})?|\.\d{1,2})$`,
    };

    expect(price.toJsonSchema({ target }).anyOf).toEqual([
      text,
      { type: 'number', minimum: 0, maximum: 999.99 },
    ]);
    expect(price.toJsonSchema({ target, io: 'output' })).toMatchObject(text);
  },
);
