import { execFileSync } from 'node:child_process';
import { scheme } from 'nestjs-needs/core';
import { bundleCore } from '../../structure/bundle-core.js';
import { onBothPaths, outcome } from '../both-paths.js';

onBothPaths('limits', () => {
  it.each<[unknown, unknown, string]>([
    [{ a: { b: { c_: 'int' } } }, { a: { b: {} } }, 'a.b'],
    ['int[][][]', [[[1]]], '0.0'],
    [{ a: 'any' }, { a: [[]] }, 'a'],
    [{ a: 'obj|null' }, { a: { b: {} } }, 'a'],
    [{ a: (value) => value }, { a: [[]] }, 'a'],
    [scheme({}, { strict: 'keep' }), { a: [[]] }, 'a'],
  ])('case %# takes three levels at maxDepth 3, and not at 2', (definition, value, place) => {
    expect(outcome(definition, value, { maxDepth: 3 })).toEqual({ value });
    expect(outcome(definition, value, { maxDepth: 2 })).toEqual([
      `${place}: expected at most 2 levels of nesting`,
    ]);
  });

  it.each<[unknown, unknown]>([
    ['int[]', [1, 2, 3]],
    [scheme.record('int'), { a: 1, b: 2, c: 3 }],
    ['any', { a: [1, 2, 3] }],
    ['bool[]|int[]', [5, 6, 7]],
  ])('case %# takes three entries at maxItems 3, and not at 2', (definition, value) => {
    expect(outcome(definition, value, { maxItems: 3 })).toEqual({ value });
    expect(outcome(definition, value, { maxItems: 2 })).toEqual(['expected at most 2 items']);
  });

  it('end on input that contains itself', () => {
    const loop: unknown[] = [];
    loop.push(loop, loop);
    expect(outcome('any', loop)).toEqual(['expected at most 64 levels of nesting']);
  });
});

/** Runs in a process of its own, so it is given all that it uses. */
function hostileInputs(build: typeof scheme) {
  const nested = (levels, wrap, value: unknown = {}) => {
    for (let level = 0; level < levels; level++) value = wrap(value);
    return value;
  };
  const summary = (definition, input, options?, part?) => {
    try {
      return {
        value: JSON.stringify(build(definition, options).parse(input, { in: part })).slice(0, 20),
      };
    } catch (error) {
      const { issues } = error as { issues: { message: string }[] };
      return `${issues.length} ${issues[0]!.message}`;
    }
  };
  const next = build.lazy((): unknown => either);
  const either = build([
    [
      { next_: next, a: 'int' },
      { next_: next, b: 'int' },
    ],
  ]);
  const deep = nested(100_000, (inner) => ({ next: inner }));
  const kids = build.list(build.lazy((): unknown => tree));
  const tree = build([
    [
      { c: kids, a: 'int' },
      { c: kids, b: 'int' },
    ],
  ]);
  const wide = [99, 99, 32].reduce(
    (inner, length) => ({ c: Array.from({ length }, () => inner) }),
    {},
  );
  const million = Array.from({ length: 1_000_000 }, () => 'x');
  const types =
    'int float bigint bool null date email uuid uri url ipv4 ipv6 isodate isodatetime str9 int[] uuid[]';
  const fills = ['1', 'a', ' ', '1,', '1.', 'a.', ':', '%', '/', '@', '😀', '\\"'];
  const starts = ['', 'https://', '2031-01-01T00:00:00.', '"'];
  const texts = starts.flatMap((start) => fills.map((fill) => `${start.padEnd(2 ** 20, fill)} \0`));

  return {
    deepAny: summary('any', deep),
    deepLazy: summary(either, deep),
    deepLazyWithoutLimit: summary(either, deep, { maxDepth: Infinity }),
    deepKey: summary({ a: 'any' }, { [`a${'[b]'.repeat(100_000)}`]: '1' }, {}, 'query'),
    millionItems: summary('int[]', million),
    millionItemsWithoutLimit: summary('int[]', million, { maxItems: Infinity }),
    manyKeys: summary({}, Object.fromEntries(million.slice(0, 300_000).map((x, n) => [x + n, 1]))),
    farIndex: summary({ a: 'int[]' }, { 'a[999999999]': '1' }, {}, 'query'),
    alternativesValid: summary(
      either,
      nested(30, (inner) => ({ next: inner, b: 1 }), { b: 1 }),
    ),
    alternativesInvalid: summary(
      either,
      nested(30, (inner) => ({ next: inner, b: 1 })),
    ),
    wideAlternatives: summary(tree, JSON.parse(JSON.stringify(wide))),
    longHost: summary(
      'url',
      `http://${String.fromCodePoint(...million.slice(0, 20_000).map((_, n) => 0x4e00 + n))}`,
    ),
    longTextsTaken: types
      .split(' ')
      .filter((type) => texts.some((text) => typeof summary(type, text, {}, 'query') !== 'string')),
  };
}

describe('with a 256 MB heap', () => {
  it.each([[[]], [['--disallow-code-generation-from-strings']]])(
    'hostile input gets few, clear issues %j',
    (flags) => {
      const script = `${bundleCore().code};
      console.log(JSON.stringify((${String(hostileInputs)})(needs.scheme)));`;
      const output = execFileSync(process.execPath, ['--max-old-space-size=256', ...flags], {
        input: script,
        encoding: 'utf8',
        // Only so that a hang fails the test rather than stalling the run.
        timeout: 120_000,
      });
      expect(JSON.parse(output)).toEqual({
        deepAny: '1 expected at most 64 levels of nesting',
        deepLazy: '1 expected at most 64 levels of nesting',
        deepLazyWithoutLimit: '1 expected at most 256 levels of nesting',
        deepKey: '1 expected at most 64 levels of nesting',
        millionItems: '1 expected at most 100000 items',
        millionItemsWithoutLimit: '100 expected an integer',
        manyKeys: '100 not an expected key',
        farIndex: { value: '{"a":[1]}' },
        alternativesValid: { value: '{"next":{"next":{"ne' },
        alternativesInvalid:
          '1 expected an object with a valid next and a or an object with a valid next and b',
        wideAlternatives:
          '1 expected an object with a valid c and a or an object with a valid c and b',
        longHost: '1 expected an http or https URL',
        longTextsTaken: [],
      });
    },
  );
});
