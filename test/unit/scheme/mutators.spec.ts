import { jest } from '@jest/globals';
import { scheme, SchemeError } from 'nestjs-needs/core';
import { z } from 'zod';
import { codes, onBothPaths, outcome } from '../both-paths.js';

// Zod asks only once whether it may generate code, and these tests change the answer.
z.config({ jitless: true });

const later = (value) => new Promise((resolve) => setImmediate(resolve, value));

onBothPaths('mutators', () => {
  it.each<[string, unknown, object]>([
    ['undefined', undefined, { code: 'invalid-value', message: 'expected a valid value' }],
    ['null', null, { code: 'invalid-value', message: 'expected a valid value' }],
    ['an Error', new Error('too dark'), { code: 'invalid-value', message: 'too dark' }],
    ['a bare Error', new Error(), { code: 'invalid-value', message: 'expected a valid value' }],
    [
      'a coded Error',
      Object.assign(new Error('a'), { code: 'dark' }),
      { code: 'dark', message: 'a' },
    ],
    ['a pair with an Error', [1, new Error('b')], { code: 'invalid-value', message: 'b' }],
    [
      'a pair with fields',
      [1, { msg: 'c', code: 'dim', lux: 3 }],
      { code: 'dim', message: 'c', details: { lux: 3 } },
    ],
  ])('that return %s give an issue, at once or later', async (_, returned, issue) => {
    const expected = { ok: false, issues: [{ ...issue, path: ['shade'] }] };
    const input = { shade: 1 };
    expect(scheme({ shade: () => returned }).validate(input)).toEqual(expected);
    expect(await scheme({ shade: () => later(returned) }).validateAsync(input)).toEqual(expected);
  });

  it.each([[0], [''], [false], [[1, 2]], [[1, { code: 5 }]]])('may return %j', (value) => {
    expect(outcome(() => value, 'x')).toEqual({ value });
  });

  it('never take the input, handed back, for a failure', () => {
    const value = [1, { msg: 'forged' }];
    expect(outcome((input) => input, value)).toEqual({ value });
  });

  it('get the value alone, once, and never an absent one', () => {
    const mutator = jest.fn((value) => value);
    expect(codes({ a: mutator, b_: mutator, c: mutator }, { a: 1 })).toEqual(['param-expected c']);
    expect(mutator.mock.calls).toEqual([[1]]);
  });

  it('let what they throw pass through', async () => {
    const failure = new RangeError('database down');
    const throwing = scheme([
      [
        'null',
        () => {
          throw failure;
        },
      ],
    ]);
    expect(() => throwing.validate(1)).toThrow(failure);
    await expect(throwing.validateAsync(1)).rejects.toBe(failure);
    await expect(scheme(() => Promise.reject(failure)).parseAsync(1)).rejects.toBe(failure);
  });

  it('run one at a time within a list', async () => {
    const events: string[] = [];
    const List = scheme.list(async (value) => {
      events.push(`start ${String(value)}`);
      events.push(`end ${String(await later(value))}`);
      return Number(value) * 2;
    });
    expect(await List.parseAsync([1, 2])).toEqual([2, 4]);
    expect(events).toEqual(['start 1', 'end 1', 'start 2', 'end 2']);
  });

  it('that return a promise make the plain forms throw, and leave no rejection behind', async () => {
    const Slow = scheme({ a: () => Promise.reject(new Error('unheard')) });
    expect(() => Slow.validate({ a: 1 })).toThrow(SchemeError);
    expect(() => Slow.parse({ a: 1 })).toThrow('Use validateAsync or parseAsync');
    await later(0);
  });

  it('in a chain get the converted value, and only a valid one', async () => {
    const double = jest.fn((n: number) => later(n * 2));
    const Chain = scheme({
      bad_: 'int',
      n: scheme.chain('int 1.. = 4', double, (n) => `#${String(n)}`),
    });
    expect(await Chain.parseAsync({ n: '3' })).toEqual({ n: '#6' });
    expect(await Chain.parseAsync({})).toEqual({ n: '#8' });
    expect((await Chain.validateAsync({ n: 0 })).ok).toBe(false);
    expect((await Chain.validateAsync({ bad: 'x', n: 1 })).ok).toBe(false);
    expect(double.mock.calls).toEqual([[3], [4], [1]]);
  });
});

onBothPaths('refinements', () => {
  const stay = () =>
    scheme({ from: 'int', to: 'int' })
      .refine(({ from, to }) => from < to, { path: ['to'], message: 'too early', code: 'order' })
      .refine(({ from }) => from > 0, { path: 'from' });

  it('all run on the converted value, with full paths', () => {
    expect(outcome(stay(), { from: '9', to: '10' })).toEqual({ value: { from: 9, to: 10 } });
    expect(codes({ stay: stay() }, { stay: { from: 0, to: 0 } })).toEqual([
      'order stay.to',
      'invalid-value stay.from',
    ]);
  });

  it('fail by returning an Error, as a mutator does', () => {
    const Full = stay().refine(() => new Error('is booked'), { path: 'to' });
    expect(outcome(Full, { from: 1, to: 2 })).toEqual(['to: is booked']);
  });

  it('wait until the rest is valid', () => {
    expect(codes(stay(), { from: 0 })).toEqual(['param-expected to']);
  });

  it('may be asynchronous', async () => {
    const result = await stay()
      .refine(() => later(false), { code: 'full' })
      .validateAsync({ from: 1, to: 2 });
    expect(result).toMatchObject({ issues: [{ code: 'full', path: [] }] });
  });
});

onBothPaths('another Standard Schema', () => {
  it('gives its output, and issues with full paths', () => {
    const definition = { rows: scheme.list(z.object({ n: z.coerce.number().max(5) })) };
    expect(outcome(definition, { rows: [{ n: '1' }] })).toEqual({ value: { rows: [{ n: 1 }] } });
    expect(codes(definition, { rows: [{ n: 1 }, { n: 9 }] })).toEqual(['invalid-value rows.1.n']);
  });

  it('is no mutator, even if it can be called', () => {
    const callable = Object.assign(() => ['an error'], { '~standard': z.number()['~standard'] });
    expect(() => scheme.chain('str', callable)).toThrow('takes only mutator functions');
  });

  it('decides what an absent value means', () => {
    const definition = { a: z.string().optional(), b: z.number().default(2), c: z.string() };
    expect(outcome(definition, { c: '' })).toStrictEqual({ value: { b: 2, c: '' } });
    expect(codes(definition, {})).toEqual(['param-expected c']);
  });

  it('may be asynchronous', async () => {
    const Name = scheme(z.string().transform((text) => later(text.length)));
    expect(await Name.parseAsync('four')).toBe(4);
  });
});
