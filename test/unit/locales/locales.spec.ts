import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { scheme } from 'nestjs-needs/core';
import { de, es, fr, ja, pt, zh } from 'nestjs-needs/locales';
import { validatorFor } from '../../../src/compiler/validator.js';
import { reasonPhrase } from '../../../src/errors/http-errors.js';
import { checkLanguages, knownStatuses } from '../../../src/failure/check-languages.js';
import { Translator } from '../../../src/failure/translator.js';
import { ENGLISH, SENTENCES } from '../../../src/words/english.js';
import { KINDS, LENGTHS, LIMITS, SIZES } from '../../../src/words/issue-words.js';
import { PAGES } from '../../../src/words/page-words.js';
import { MessageReader } from '../../../src/words/read-message.js';
import { fill, HOLE, textsOf } from '../../../src/words/wording.js';
import { options, trials } from '../../property/cases.js';
import { runs } from '../../property/runs.js';

const locales = { de, es, fr, ja, pt, zh };
const rethrow = (crash) => {
  throw crash;
};
const wordsIn = (tag, language = locales[tag]) =>
  new Translator({ [tag]: language }, () => tag).for(undefined, undefined, rethrow);

/** What stands in each hole. All the data is marked with a 7, so that a test can look for it. */
const FILLING = {
  count: '71',
  min: '72',
  max: '73',
  limit: '74',
  kind: 'an integer',
  what: 'a date or "x75"',
  limits: 'more than 76 and at most 77',
  length: 'at least 78 characters',
  size: '79 bytes',
  tags: 'k70 is "x71"',
  key: 'k72',
  keys: 'k73, k74 and k75',
  someKeys: 'k76, k77',
  types: 'x/x78 or x/x79',
  type: 'x/x70',
  charsets: 'X71 or X72',
  pattern: '/73/i',
  method: 'GET',
  path: '/74',
  text: 'x75',
  name: 'x76',
};

/** A whole message around a wording that is only ever part of one. */
function sentenceWith(key, text) {
  if (key in SENTENCES) return text;
  if (key in LIMITS) return `expected a number that is ${text}`;
  if (key in SIZES) return `expected a file of at most ${text}`;
  return key in KINDS || key in LENGTHS ? `expected ${text}` : `expected an object whose ${text}`;
}

const filled = Object.entries(ENGLISH).flatMap(([key, wording]) =>
  textsOf(wording).map((text) => [key, fill(text, FILLING)]),
);
const MESSAGES = filled
  .filter(([key]) => !(key in PAGES))
  .map(([key, text]) => [key, sentenceWith(key, text)]);

const lowerWords = (text) => text.toLowerCase().match(/[\p{sc=Latin}\d_/-]+/gu) ?? [];
/** Names in protocols, and literals, which are the same in any language. */
const NAMES = `json uuid uri url http https ipv4 ipv6 utf-8 true false null multipart content-type
  content-length application/json application/x-www-form-urlencoded charset u fffd __proto__ prototype
  constructor yyyy-mm-dd kb mb gb id proxy gateway`;
/** Words that a language happens to spell as English does. */
const SHARED = {
  de: 'in an so was text index server route client parameter code byte',
  es: 'a no declare escape error decimal byte bytes',
  fr: 'a date point long acceptable code client route service version',
  ja: '',
  pt: 'a as no declare escape use data do for item decimal byte bytes',
  zh: '',
};

const keysIn = (piece) =>
  typeof piece === 'string'
    ? []
    : [piece.key ?? [], (piece.items ?? Object.values(piece.values)).flatMap(keysIn)].flat();

it.each(MESSAGES)('%s is known again by its English: %s', (key, text) => {
  expect(keysIn(new MessageReader().read(text))).toContain(key);
});

describe.each(Object.keys(locales))('the locale %s', (tag) => {
  const translated = (text) => wordsIn(tag).text(text);
  const words = wordsIn(tag);
  const english = new Set(
    [...filled.map(([, text]) => text), ...knownStatuses().map(reasonPhrase)].flatMap(lowerWords),
  );
  for (const word of lowerWords(`${NAMES} ${SHARED[tag]} get`)) english.delete(word);
  const pairs = [
    ...MESSAGES.map(([, text]) => [text, translated(text)]),
    ...filled.filter(([key]) => key in PAGES).map(([key, text]) => [text, words.say(key, FILLING)]),
    ...knownStatuses().map((status) => [reasonPhrase(status), translated(reasonPhrase(status))]),
  ];

  it('has every key, and no other', () => {
    const keys = [...Object.keys(ENGLISH), ...knownStatuses().map(String)];
    expect(Object.keys(locales[tag]).sort()).toEqual(keys.sort());
    expect(() => checkLanguages({ [tag]: locales[tag] }, 'Test')).not.toThrow();
  });

  it('leaves no English in any message', () => {
    const left = pairs.flatMap(([, text]) =>
      lowerWords(text)
        .filter((word) => english.has(word) && !/\d/.test(word))
        .map((word) => `${word} in: ${text}`),
    );
    expect(left).toEqual([]);
  });

  it('loses no value', () => {
    const valuesOf = (text) => (text.match(/7\d/g) ?? []).sort().join();
    expect(pairs.filter(([from, to]) => valuesOf(from) !== valuesOf(to))).toEqual([]);
    expect(pairs.filter(([, to]) => /undefined|[{}]|^$/.test(to))).toEqual([]);
  });

  it('has every hole in each plural form', () => {
    const holesOf = (text) => (text.match(HOLE) ?? []).sort().join();
    const lacking = Object.keys(ENGLISH).filter((key) =>
      textsOf(locales[tag][key]).some((it) => holesOf(it) !== holesOf(textsOf(ENGLISH[key])[0])),
    );
    expect(lacking).toEqual([]);
  });
});

describe('what a scheme says', () => {
  const messageOf = (definition, value) =>
    scheme({ it: definition }).validate({ it: value }).issues[0].message;

  it.each([
    ['de', scheme.list('int', { min: 1 }), [], 'muss mindestens 1 Eintrag haben'],
    ['de', scheme.list('int', { min: 2 }), [], 'muss mindestens 2 Einträge haben'],
    ['fr', 'str 3..20', '', 'il faut de 3 à 20 caractères'],
    ['ja', 'str 3..20', '', '3文字以上20文字以下にしてください'],
    ['pt', '(0, 1.5]', 2, 'esperava-se um número maior que 0 e menor ou igual a 1.5'],
    ['es', 'int|bool|null', 'x', 'se esperaba un número entero, un valor booleano o null'],
    ['zh', 'int 1..9', 0, '应为介于 1 和 9 之间的整数'],
    ['de', ['a or b', 'a list', '{min}'], 1, 'erwartet wird "a or b", "a list" oder "{min}"'],
    [
      'de',
      /a date or a list, $&/,
      '',
      'erwartet wird eine Zeichenkette nach dem Muster /a date or a list, $&/',
    ],
    [
      'de',
      [[{ kind: scheme.literal('cat') }, { name: 'str', age: 'int' }]],
      1,
      'erwartet wird ein Objekt, bei dem kind gleich "cat" ist oder ein Objekt mit gültigem Wert für name und age',
    ],
  ])('%s: %#', (tag, definition, value, expected) => {
    expect(wordsIn(tag).text(messageOf(definition, value))).toBe(expected);
  });

  it.each([
    ['tags', (at) => ({ kind: scheme.literal(`k${at}`), version: scheme.literal(at) })],
    ['keys', (at) => ({ [`a${at}`]: 'int', b: 'int', c: 'int', d: 'int', e: 'int' })],
  ])('is translated for sixty alternatives that differ by their %s', (_, objectAt) => {
    const message = messageOf([Array.from({ length: 60 }, (__, at) => objectAt(at))], 1);
    expect(
      wordsIn('de')
        .text(message)
        .match(/ein Objekt/g),
    ).toHaveLength(60);
  });

  it('is known again for any scheme and input', async () => {
    const sources = fc.constantFrom('json', 'query', 'form', 'headers' as const);
    const seen = new Set<string>();
    await fc.assert(
      fc.asyncProperty(trials(), options, sources, async ({ build, inputs }, settings, source) => {
        const validator = validatorFor(
          scheme(build(), { ...settings, message: undefined }),
          source,
        );
        for (const input of inputs) {
          const result = await validator.runAsync(input);
          for (const { message } of result.issues ?? []) seen.add(message);
        }
      }),
      runs(1500),
    );
    // The random schemes have messages of their own too.
    const builtIn = [...seen].filter((message) => message.startsWith('expected '));
    const reader = new MessageReader();
    expect(builtIn.length).toBeGreaterThan(100);
    expect(builtIn.filter((message) => !reader.read(message))).toEqual([]);
  });

  it('is written nowhere but in the tables, unless only the log can get it', () => {
    const src = join(import.meta.dirname, '../../../src');
    const OWN_WORDS = /(?:\b(?:mismatch|invalid|faultSaying)|Http4\d\dError|Exception)\(\s*['`].*/g;
    const found = readdirSync(src, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts') && !/^compiler.output/.test(file))
      .flatMap((file) => {
        const code = readFileSync(join(src, file), 'utf8').replace(/^\s*(?:\/?\*|\/\/).*/gm, '');
        return code.match(OWN_WORDS) ?? [];
      });
    expect(found).toEqual([
      "invalid('a date as YYYY-MM-DD, as the day of a Date depends on the zone');",
      "mismatch('null');",
    ]);
  });
});

describe('a message that only looks built in', () => {
  it.each([
    'expected a miracle',
    'expected a string or a miracle',
    'Cannot delete this user',
    'constructor',
    `expected ${'a list whose items are each '.repeat(250)}nothing`,
    `expected ${'a string of a number, '.repeat(350)}nothing`,
    `expected ${'an object whose a is 1 or '.repeat(300)}nothing`,
  ])('stays as it is: %#', (text) => {
    expect(wordsIn('de').text(text)).toBe(text);
  });

  it('spends the budget of its own reply, and of no other', () => {
    const translator = new Translator({ de }, () => 'de');
    const [spent, next] = [1, 2].map(() => translator.for(undefined, undefined, rethrow));
    for (let at = 0; at < 100; at++) spent.text(`expected ${'1, '.repeat(100)}x${at}`);
    expect(spent.text('expected a date')).toBe('expected a date');
    expect(next.text('expected a date')).toBe('erwartet wird ein Datum');
  });

  it('is not remembered without bound', () => {
    const reader = new MessageReader();
    for (let at = 0; at < 2000; at++) reader.read(`Cannot GET /${'x'.repeat(at % 700)}${at}`);
    const kept = [...reader['cache'].keys()];
    expect(kept.length).toBeLessThanOrEqual(500);
    expect(kept.filter((text) => text.length > 512)).toEqual([]);
  });
});

describe('a partial language', () => {
  it('says in English what it lacks', () => {
    const words = wordsIn('nl', { expected: 'verwacht: {what}', 404: 'Niet gevonden' });
    expect(words.text('expected an integer or null')).toBe('verwacht: an integer of null');
    expect(words.text('not an expected key')).toBe('not an expected key');
    expect([words.status(404), words.status(409)]).toEqual(['Niet gevonden', 'Conflict']);
    expect(wordsIn('nl', {}).text('expected 1, 2 or 3')).toBe('expected 1, 2 or 3');
  });

  it('has the plural forms of its tag', () => {
    const minItems = { one: '{min} element', few: '{min} elementy', other: '{min} elementów' };
    const words = wordsIn('pl', { wrongLength: '{length}', minItems });
    expect(
      ['1 item', '3 items', '5 items'].map((it) => words.text(`expected at least ${it}`)),
    ).toEqual(['1 element', '3 elementy', '5 elementów']);
  });
});
