import { nearestName } from './nearest-name.js';
import { isFields } from '../untrusted/properties.js';

/** What one option takes: the words for it, and the test. */
export type Takes = readonly [words: string, test: (value: unknown) => boolean];

/** What each option of a function takes. */
export type OptionTable = Readonly<Record<string, Takes>>;

export const TAKES_ANYTHING: Takes = ['anything', () => true];
export const TAKES_BOOLEAN: Takes = ['true or false', (value) => typeof value === 'boolean'];
export const TAKES_TEXT: Takes = ['a string', (value) => typeof value === 'string'];
export const TAKES_OBJECT: Takes = ['an object', isFields];

/** A whole number from `least` up, or `Infinity`. */
export function takesCount(least: number): Takes {
  return [
    `a whole number of ${least} or more`,
    (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= least),
  ];
}

/** A function, described in these words. */
export function takesFunction(words: string): Takes {
  return [words, (value) => typeof value === 'function'];
}

/** Throws unless each option is in the table and passes its test. The error names `owner`. */
export function checkAgainst(
  table: OptionTable,
  options: unknown,
  owner: string,
  Failure: new (message: string) => Error = TypeError,
): void {
  if (options === undefined) return;
  if (!isFields(options)) throw new Failure(`${owner}: the options must be an object.`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(table, name)) {
      const remedy = remedyAmong(name, Object.keys(table));
      throw new Failure(`${owner}: unknown option "${name}". ${remedy}`);
    }
    const [words, test] = table[name] as Takes;
    if (value !== undefined && !test(value)) {
      throw new Failure(`${owner}: the option "${name}" must be ${words}.`);
    }
  }
}

function remedyAmong(name: string, names: string[]): string {
  const nearest = nearestName(name, names);
  return nearest ? `Did you mean "${nearest}"?` : `The options are ${names.join(', ')}.`;
}
