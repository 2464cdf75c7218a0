import type { Issue } from '../errors/issue.js';
import { nearestName } from '../errors/nearest-name.js';
import { SchemeError } from '../errors/scheme-error.js';
import { isObject } from './unchecked.js';

/**
 * How a scheme checks. An option holds for the scheme that states it and for what that contains;
 * the rest come from the scheme around it, then from `NeedsModule`, then from the defaults.
 */
export interface SchemeOptions {
  /**
   * Unknown keys: `true` refuses them, `false` drops them and `'keep'` passes them on.
   * @default true
   */
  strict?: boolean | 'keep';
  /**
   * `false` takes only the JSON type itself, though `date` and `bigint` still read text. It does
   * not apply to a query, a form, headers or route params, where all is text.
   * @default true
   */
  coerce?: boolean;
  /**
   * What `int` does with 1.5: `'floor'` gives 1, and `'reject'` refuses it.
   * @default 'floor'
   */
  fractions?: 'floor' | 'reject';
  /** How to read `03/04/2030`. Without it, such a date is refused as ambiguous. */
  dateOrder?: 'dmy' | 'mdy';
  /** Rewords or translates an issue. `undefined` keeps its message. */
  message?: (issue: Issue) => string | undefined;
  /**
   * Checking stops at this many issues.
   * @default 100
   */
  maxIssues?: number;
  /**
   * The deepest nesting of objects and lists.
   * @default 64
   */
  maxDepth?: number;
  /**
   * The most entries in one list or record.
   * @default 100_000
   */
  maxItems?: number;
}

/** The options in force at one place. */
export type Settings = Readonly<
  Required<Omit<SchemeOptions, 'dateOrder' | 'message'>> & SchemeOptions
>;

export const DEFAULT_SETTINGS: Settings = {
  strict: true,
  coerce: true,
  fractions: 'floor',
  dateOrder: undefined,
  message: undefined,
  maxIssues: 100,
  maxDepth: 64,
  maxItems: 100_000,
};

/** What one option takes: the words for it, and the test. */
export type Takes = readonly [words: string, test: (value: unknown) => boolean];

export const TAKES_BOOLEAN: Takes = ['true or false', (value) => typeof value === 'boolean'];
export const TAKES_TEXT: Takes = ['a string', (value) => typeof value === 'string'];

/** A whole number from `least` up, or `Infinity`. */
export function takesCount(least: number): Takes {
  return [
    `a whole number of ${least} or more`,
    (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= least),
  ];
}

const SCHEME_OPTIONS: Record<keyof SchemeOptions, Takes> = {
  strict: ["true, false or 'keep'", (value) => typeof value === 'boolean' || value === 'keep'],
  coerce: TAKES_BOOLEAN,
  fractions: ["'floor' or 'reject'", (value) => value === 'floor' || value === 'reject'],
  dateOrder: ["'dmy' or 'mdy'", (value) => value === 'dmy' || value === 'mdy'],
  message: ['a function of the issue', (value) => typeof value === 'function'],
  maxIssues: takesCount(1),
  maxDepth: takesCount(1),
  maxItems: takesCount(1),
};

/** Throws a `SchemeError` unless each option is in the table and passes its test. */
export function checkAgainst(
  table: Readonly<Record<string, Takes>>,
  options: unknown,
  owner: string,
  otherKeys: readonly string[] = [],
): void {
  if (options === undefined) return;
  if (!isObject(options)) throw new SchemeError(`The options of ${owner} must be an object.`);
  for (const [name, value] of Object.entries(options)) {
    if (otherKeys.includes(name)) continue;
    if (!Object.hasOwn(table, name)) {
      const names = [...Object.keys(table), ...otherKeys];
      const nearest = nearestName(name, names);
      const remedy = nearest ? `Did you mean '${nearest}'?` : `It takes ${names.join(', ')}.`;
      throw new SchemeError(`${owner} has no option '${name}'. ${remedy}`);
    }
    const [words, test] = table[name] as Takes;
    if (value !== undefined && !test(value)) {
      throw new SchemeError(`The option '${name}' of ${owner} must be ${words}.`);
    }
  }
}

/** Throws a `SchemeError` for a bad or unknown scheme option. `otherKeys` are the owner's own. */
export function checkOptions(options: unknown, owner: string, otherKeys?: readonly string[]): void {
  checkAgainst(SCHEME_OPTIONS, options, owner, otherKeys);
}

/** `outer`, overridden by the scheme options that `inner` states. */
export function layered<Outer extends SchemeOptions | undefined>(
  outer: Outer,
  inner: SchemeOptions | undefined,
): Outer {
  if (inner === undefined) return outer;
  const stated = Object.entries(inner).filter(
    ([name, value]) => value !== undefined && Object.hasOwn(SCHEME_OPTIONS, name),
  );
  return { ...outer, ...Object.fromEntries(stated) };
}
