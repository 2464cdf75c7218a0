import { scheme } from 'nestjs-needs/core';
import { onBothPaths, outcome } from '../both-paths.js';

const SECONDS = 'expected a time in seconds since 1970';

onBothPaths('unixtime', () => {
  it.each<[unknown, string]>([
    [1935817689, '2031-05-06T07:08:09Z'],
    [' 1935817689.123 ', '2031-05-06T07:08:09.123Z'],
    ['0', '1970-01-01T00:00:00Z'],
    [-1, '1969-12-31T23:59:59Z'],
    [253402300799, '9999-12-31T23:59:59Z'],
    [new Date(5000), '1970-01-01T00:00:05Z'],
  ])('reads %j as %s', (input, time) => {
    expect(outcome('unixtime', input)).toEqual({ value: new Date(time) });
  });

  it.each(['', '2031-05-06', NaN, true, null, {}, new Date(NaN)])('refuses %j', (input) => {
    expect(outcome('unixtime', input)).toEqual([SECONDS]);
  });

  it('refuses milliseconds', () => {
    expect(outcome('unixtime', 1935817689000)).toEqual([
      `${SECONDS}, not milliseconds, within the years 0 to 9999`,
    ]);
  });

  it('takes no text from JSON under coerce: false', () => {
    expect(outcome('unixtime', '5', { coerce: false })).toEqual([SECONDS]);
  });

  it('is split at commas in a query, and takes its default when blank', () => {
    const definition = { all: 'unixtime[]', one: 'unixtime = 3' };

    expect(outcome(definition, { all: '1,2', one: '' }, { in: 'query' })).toEqual({
      value: { all: [new Date(1000), new Date(2000)], one: new Date(3000) },
    });
  });
});

it('is described as a number that gives a date', () => {
  const target = 'openapi-3.0';

  expect(scheme('unixtime').toJsonSchema({ target })).toMatchObject({ type: 'number' });
  expect(scheme('unixtime').toJsonSchema({ target, io: 'output' })).toEqual({
    type: 'string',
    format: 'date-time',
  });
});

it.each<[unknown, unknown]>([
  ['unixtime = 90', 90],
  ['null|unixtime[] = 1,2', [1, 2]],
  [scheme.field(scheme.record('unixtime'), { default: { at: new Date(4000) } }), { at: 4 }],
  [
    scheme.field(
      { span: scheme.tuple(['date', 'unixtime']) },
      { default: { span: [new Date(0), new Date(0)] } },
    ),
    { span: ['1970-01-01T00:00:00.000Z', 0] },
  ],
])('shows a default as it would be sent (%#)', (definition, sent) => {
  expect(scheme(definition).toJsonSchema().default).toEqual(sent);
});
