import type { Issue } from '../errors/issue.js';
import {
  checkAgainst,
  TAKES_BOOLEAN,
  takesCount,
  takesFunction,
  type OptionTable,
  type OptionTest,
} from '../options/option-check.js';
import { SchemeError } from '../errors/scheme-error.js';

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
  /**
   * `'drop'`: null for a key that is optional or has a default, and does not take null, counts as
   * absent.
   * @default 'reject'
   */
  nulls?: 'reject' | 'drop';
  /** How to read `03/04/2030`. Without it, such a date is refused as ambiguous. */
  dateOrder?: 'dmy' | 'mdy';
  /**
   * What `email` takes. `'rfc'` is any mailbox of RFC 5321, even `ann@gmail`. `'everyday'` wants a
   * dot in the domain, refuses quoted names and IP addresses, and takes letters of any script.
   * @default 'rfc'
   */
  emails?: 'rfc' | 'everyday';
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

/** What holds where neither a scheme nor the app states an option. */
export const DEFAULT_SETTINGS: Settings = {
  strict: true,
  coerce: true,
  fractions: 'floor',
  nulls: 'reject',
  dateOrder: undefined,
  emails: 'rfc',
  message: undefined,
  maxIssues: 100,
  maxDepth: 64,
  maxItems: 100_000,
};

const SCHEME_OPTIONS: Record<keyof SchemeOptions, OptionTest> = {
  strict: ["true, false or 'keep'", (value) => typeof value === 'boolean' || value === 'keep'],
  coerce: TAKES_BOOLEAN,
  fractions: ["'floor' or 'reject'", (value) => value === 'floor' || value === 'reject'],
  nulls: ["'reject' or 'drop'", (value) => value === 'reject' || value === 'drop'],
  dateOrder: ["'dmy' or 'mdy'", (value) => value === 'dmy' || value === 'mdy'],
  emails: ["'rfc' or 'everyday'", (value) => value === 'rfc' || value === 'everyday'],
  message: takesFunction('a function of the issue'),
  maxIssues: takesCount(1),
  maxDepth: takesCount(1),
  maxItems: takesCount(1),
};

/** Throws a `SchemeError` for a bad or unknown scheme option. `own` are the owner's other options. */
export function checkOptions(options: unknown, owner: string, own?: OptionTable): void {
  checkAgainst({ ...SCHEME_OPTIONS, ...own }, options, owner, SchemeError);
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
