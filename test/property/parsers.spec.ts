import { parse } from 'node:querystring';
import fc from 'fast-check';
import { scheme, SchemeError } from 'nestjs-needs/core';
import { decoded, escapesUtf8 } from '../../src/request/url-encoding.js';
import { validatorFor } from '../../src/compiler/validator.js';
import { runs } from './runs.js';

const soupOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((chosen) => chosen.join(''));

describe('type strings', () => {
  const soup = soupOf(
    ...'int str float bigint date null email str9 [ ] [] [2] ( ) , .. 0 1 -3 1.5 1e3 Infinity | = _'.split(
      ' ',
    ),
    ' ',
    ' = ',
    ' 1..9',
    '\n',
  );

  it('are read into a scheme that runs, or refused with a SchemeError', () => {
    fc.assert(
      fc.property(
        fc.oneof(
          soup,
          soup.map((text) => `int${text}`),
          fc.string(),
        ),
        (text) => {
          let verdict: unknown;
          try {
            verdict = typeof scheme({ key: text }).validate({ key: '1' }).ok;
          } catch (error) {
            verdict = error instanceof SchemeError ? 'refused' : error;
          }
          expect(['boolean', 'refused']).toContain(verdict);
        },
      ),
      runs(3000),
    );
  });

  it('mean the bounds that they spell', () => {
    const end = fc.integer({ min: -20, max: 20 });
    fc.assert(
      fc.property(end, fc.integer({ min: 1, max: 9 }), end, (min, width, value) => {
        const max = min + width;
        const takes = (text: string) => scheme(text).validate(value).ok;
        expect(takes(`int ${min}..${max}`)).toBe(value >= min && value <= max);
        expect(takes(`(${min}, ${max}]`)).toBe(value > min && value <= max);
        expect(takes(`[${min},${max})`)).toBe(value >= min && value < max);
      }),
      runs(200),
    );
  });
});

describe('dates', () => {
  const date = scheme('date');
  const two = (max) => fc.integer({ min: 0, max }).map((number) => String(number).padStart(2, '0'));

  it('come back from each way that JavaScript prints them', () => {
    const seconds = fc.integer({ min: 0, max: 2 ** 31 - 1 }).map((time) => new Date(time * 4000));
    fc.assert(
      fc.property(fc.date({ noInvalidDate: true }), seconds, (any, whole) => {
        expect(date.parse(any.toISOString())).toEqual(any);
        const english = whole.toLocaleString('en-US', {
          dateStyle: 'full',
          timeStyle: 'medium',
          timeZone: 'UTC',
        });
        for (const text of [whole.toUTCString(), whole.toString(), english]) {
          expect(date.parse(text)).toEqual(whole);
        }
      }),
      runs(500),
    );
  });

  it('are taken exactly when the calendar has them', () => {
    fc.assert(
      fc.property(two(99), two(99), two(13), two(32), two(25), two(61), (c, y, m, d, h, min) => {
        const text = `${c}${y}-${m}-${d}T${h}:${min}:00.000Z`;
        const exists = new Date(text).toJSON() === text;
        expect(date.validate(text)).toMatchObject(
          exists ? { value: new Date(text) } : { ok: false },
        );
      }),
      runs(2000),
    );
  });

  it('are read alike with any fraction and offset, and not with one character astray', () => {
    const rfc3339 = /^\d{4}-\d\d-\d\dt\d\d:\d\d:\d\d(\.\d+)?(z|[+-]\d\d:\d\d)$/i;
    const isodatetime = scheme('isodatetime');
    const fraction = fc.stringMatching(/^(\.\d{1,9})?$/);
    const zone = fc.stringMatching(/^(Z|[+-][01]\d:[0-5]\d)$/);
    const stray = fc.constantFrom('', ...'/:.-+ Z0x\u0130\u0660'.split(''));
    fc.assert(
      fc.property(fraction, zone, fc.nat(34), stray, (digits, offset, at, character) => {
        const text = `2031-05-06T07:08:09${digits}${offset}`;
        expect(date.parse(isodatetime.parse(text))).toEqual(new Date(text));
        const changed = text.slice(0, at) + character + text.slice(at + 1);
        const isRight = rfc3339.test(changed) && !Number.isNaN(Date.parse(changed));
        expect([changed, isodatetime.validate(changed).ok]).toEqual([changed, isRight]);
      }),
      runs(3000),
    );
  });

  it('are valid or refused, whatever the text', () => {
    const pieces =
      '2031 05 6 31 - / . : T t Z + , May tue GMT pm (x) 00 2031-05-06 07:08 :09'.split(' ');
    fc.assert(
      fc.property(fc.oneof(soupOf(...pieces, ' '), fc.string({ unit: 'binary' })), (text) => {
        const result = date.validate(text);
        expect(result.ok ? result.value.getTime() : result.issues.length).not.toBeNaN();
      }),
      runs(3000),
    );
  });
});

describe('bracket keys', () => {
  const anything = scheme({ k_: 'any' }, { strict: 'keep' });
  const validator = validatorFor(anything, 'query');
  const leavesOf = (value) =>
    typeof value === 'string' ? [value] : Object.values(value).flatMap(leavesOf);
  const asksForIndexes = expect.stringContaining('an index for each row');
  const byText = (one: string, other: string) => one.localeCompare(other);

  it('lose no value and touch no prototype, however they are written', () => {
    const key = soupOf(
      'k',
      '[',
      ']',
      '[]',
      '.',
      '[0]',
      '[00]',
      '[7]',
      '[a]',
      '.a',
      '[__proto__]',
      '.constructor',
    );
    fc.assert(
      fc.property(fc.array(key, { maxLength: 6 }), (keys) => {
        const query = parse(keys.map((each, index) => `k${each}=${index}`).join('&'));
        const result = validator.run(query);
        const found = result.ok ? leavesOf(result.value).sort(byText) : result.issues[0].message;
        const sent = keys.map((_, index) => String(index));
        expect(found).toEqual(result.ok ? sent : asksForIndexes);
        expect(Object.keys(Object.prototype)).toEqual([]);
      }),
      runs(3000),
    );
  });

  it('give back the structure that they were made from', () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.string(),
        fc.array(tie('value'), { minLength: 1, maxLength: 12 }),
        fc.dictionary(fc.constantFrom('a', 'b.c', 'x1'), tie('value'), { minKeys: 1 }),
      ),
    }));
    const flat = (name: string, inner) =>
      typeof inner === 'string'
        ? [[name, inner]]
        : Object.entries(inner).flatMap(([key, entry]) => flat(`${name}[${key}]`, entry));
    fc.assert(
      fc.property(value, (k) => {
        const query = Object.fromEntries(flat('k', k).reverse());
        expect(anything.parse(query, { in: 'query' })).toEqual({ k });
      }),
      runs(300),
    );
  });
});

describe('percent escapes', () => {
  const soup = soupOf(
    ...'% %4 %41 %5B %C3 %A9 %C0 %E2 %82 %AC %ED %A0 %E0 %F0 %9F + a ['.split(' '),
  );

  it('are decoded as a browser does, and pass the quick test only if they are sound', () => {
    fc.assert(
      fc.property(soup, (text) => {
        const value = new URL(`http://localhost/?k=${text}`).searchParams.get('k')!;
        expect(decoded(text)).toBe(value);
        expect(escapesUtf8(text)).toBe(!value.includes('\uFFFD'));
      }),
      runs(3000),
    );
  });
});
