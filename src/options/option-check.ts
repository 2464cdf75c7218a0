import { nearestName } from './nearest-name.js';
import { isFields } from '../untrusted/properties.js';

/** What one option takes: the words for it, and the test. */
export type OptionTest = readonly [words: string, test: (value: unknown) => boolean];

/** What each option of a function takes. */
export type OptionTable = Readonly<Record<string, OptionTest>>;

/** For an option that is known, and never wrong. */
export const TAKES_ANYTHING: OptionTest = ['anything', () => true];

/** For a switch. */
export const TAKES_BOOLEAN: OptionTest = ['true or false', (value) => typeof value === 'boolean'];

/** For any string, even an empty one. */
export const TAKES_TEXT: OptionTest = ['a string', (value) => typeof value === 'string'];

/** For an object that is no array. */
export const TAKES_OBJECT: OptionTest = ['an object', isFields];

/** A whole number from `least` up, or `Infinity`. */
export function takesCount(least: number): OptionTest {
  return [
    `a whole number of ${least} or more`,
    (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= least),
  ];
}

/** A function, described in these words. */
export function takesFunction(words: string): OptionTest {
  return [words, (value) => typeof value === 'function'];
}

/** Throws unless each option is in the table and passes its test. The error names `owner`. */
export function checkAgainst(
  table: OptionTable,
  options: unknown,
  owner: string,
  ErrorClass: new (message: string) => Error = TypeError,
): void {
  if (options === undefined) return;
  if (!isFields(options)) throw new ErrorClass(`${owner}: the options must be an object.`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(table, name)) {
      const remedy = remedyAmong(name, Object.keys(table));
      throw new ErrorClass(`${owner}: unknown option "${name}". ${remedy}`);
    }
    const [words, test] = table[name] as OptionTest;
    if (value !== undefined && !test(value)) {
      throw new ErrorClass(`${owner}: the option "${name}" must be ${words}.`);
    }
  }
}

function remedyAmong(name: string, names: string[]): string {
  const nearest = nearestName(name, names);
  return nearest ? `Did you mean "${nearest}"?` : `The options are ${names.join(', ')}.`;
}
