import { runInNewContext } from 'node:vm';
import { jest } from '@jest/globals';
import { BaseError } from 'nestjs-needs/core';
import sprintfJs from 'sprintf-js';
import { bundleCore } from '../../../structure/bundle-core.js';

afterEach(() => jest.restoreAllMocks());

describe('the format of E.of', () => {
  it.each<[string, ...unknown[]]>([
    ['%s is 100%% %s', 'tea', 'hot'],
    ['%2$s %1$s %s', 'a', 'b'],
    ['%(cups[1].size)s, %(n)03d', { cups: [{}, { size: 'L' }], n: 4 }],
    ['%05d %+05d %5d %-5d| %0-5d', -42, 42, -42, -42, 42],
    ["%'*8s %-8s| %05s %.2s", 'ab', 'ab', '-a', 'abcdef'],
    ['%8.2f %+.1e %.3g', 3.14159, 1234, 0.012345],
    ['%x %X %o %08b %c %u', 255, 255, 8, -5, 65, -1],
    ['%j %2j %t %T %v', { a: 1 }, [1], 0, [], 'v'],
    ['%s and %s', '$& %s'],
  ])('%s gives what sprintf-js gives', (format, ...args) => {
    expect(BaseError.of(format, ...args).message).toBe(sprintfJs.vsprintf(format, args));
  });

  it.each([
    ['a huge width', '%400000000s'],
    ['a huge precision', '%.999f'],
    ['too many placeholders', '%1$999s'.repeat(101)],
    ['open brackets', '%('.repeat(100_000)],
    ['a text for a number', '%d'],
    ['a lone percent sign', '%s 5%'],
  ])('with %s is followed by its args', (_, format) => {
    expect(BaseError.of(format, 'x').message).toBe(`${format} x`);
  });

  it('gives the cache of sprintf-js no text, name or width to keep', () => {
    const spy = jest.spyOn(sprintfJs, 'sprintf');
    for (let n = 1; n < 50; n++) BaseError.of(`Order ${n}: %(key${n})'#${n}s`, {});
    expect(new Set(spy.mock.calls.map(([format]) => format))).toEqual(new Set(['%s']));
  });
});

it("a browser bundle leaves a page's window as it was", () => {
  const window = { sprintf: 'mine' };
  const script = `${bundleCore().code}; needs.BaseError.of('%02d', 7).message`;
  expect(runInNewContext(script, { window })).toBe('07');
  expect(window).toStrictEqual({ sprintf: 'mine' });
});
