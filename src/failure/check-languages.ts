import { httpErrorClass } from '../errors/http-errors.js';
import {
  checkAgainst,
  TAKES_TEXT,
  type OptionTable,
  type OptionTest,
} from '../options/option-check.js';
import { isFields, type Fields } from '../untrusted/properties.js';
import { ENGLISH } from '../words/english.js';
import { HOLE, textsOf, type Wording } from '../words/wording.js';

const PLURAL_FORMS = ['zero', 'one', 'two', 'few', 'many', 'other'];
const ERROR_TEXTS = ['message', 'explanation', 'response'];

/** Each 4xx and 5xx that has a phrase of its own. */
export function knownStatuses(): number[] {
  return Array.from({ length: 200 }, (_, at) => 400 + at).filter(httpErrorClass);
}

/** Throws a `TypeError` that names `owner`, unless each tag is valid and each language well formed. */
export function checkLanguages(languages: Readonly<Fields>, owner: string): void {
  const table: OptionTable = {
    errors: [
      'text, a function of the props, or { message, explanation, response } for each class name',
      (errors) => hasOnly(errors, (it) => isErrorText(it) || hasOnly(it, isErrorText, ERROR_TEXTS)),
    ],
    phrases: ['text for each English text', (phrases) => hasOnly(phrases, isText)],
    ...Object.fromEntries(Object.entries(ENGLISH).map(([key, it]) => [key, takesWording(it)])),
    ...Object.fromEntries(knownStatuses().map((status) => [status, TAKES_TEXT])),
  };
  for (const [tag, language] of Object.entries(languages)) {
    if (!isTag(tag)) {
      throw new TypeError(`${owner}: "${tag}" is not a language tag, as de and pt-BR are.`);
    }
    checkAgainst(table, language ?? null, `${owner}, the language "${tag}"`);
  }
}

function takesWording(english: Wording): OptionTest {
  const holes = holesIn(english);
  const fits = (text: unknown): boolean =>
    isText(text) && holesIn(text).every((hole) => holes.includes(hole));
  return [
    `text with ${holes.length > 0 ? `no hole but ${[...new Set(holes)].join(', ')}` : 'no {hole}'}, ` +
      'such text by plural form with one for "other", or a function',
    (it) =>
      typeof it === 'function' || fits(it) || (hasOnly(it, fits, PLURAL_FORMS) && 'other' in it),
  ];
}

function holesIn(wording: Wording): string[] {
  return textsOf(wording).join().match(HOLE) ?? [];
}

function hasOnly(
  value: unknown,
  test: (entry: unknown) => boolean,
  keys?: readonly string[],
): value is Fields {
  return (
    isFields(value) &&
    Object.entries(value).every(([key, entry]) => (keys?.includes(key) ?? true) && test(entry))
  );
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isErrorText(value: unknown): boolean {
  return isText(value) || typeof value === 'function';
}

/** A word such as `german` is well formed too, but no client would ever ask for it. */
function isTag(tag: string): boolean {
  try {
    return new Intl.Locale(tag).language.length <= 3;
  } catch {
    return false;
  }
}
