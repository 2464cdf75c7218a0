import { BaseError } from './base/base-error.js';
import { declareClass } from './base/class-settings.js';
import type { InstanceOptions } from './base/options.js';
import { origin, stateOf, type Caller, type GivenOptions } from './base/state.js';
import { paramNameOf, pointerOf, reviveIssues, type Issue } from './issue.js';
import { asJson } from '../untrusted/json-safe.js';
import { read } from '../untrusted/properties.js';
import { ISSUES } from '../words/issue-words.js';
import { say } from '../words/wording.js';
import type { ErrorJSON } from './base/faces.js';

/** The options of `NeedsError`'s constructor. */
export interface NeedsErrorOptions extends InstanceOptions {
  /** What is wrong with the input. */
  issues?: readonly Issue[];
  /** The first bad value. */
  value?: unknown;
}

/** The codes that a `NeedsError` can have. */
export const ISSUE_CODES = [
  'param-expected',
  'param-unexpected',
  'invalid-length',
  'invalid-value',
] as const;
const ISSUES_IN_MESSAGE = 3;

/** Input that does not fit its scheme: a 400 if it came from a request, else a 500. */
export class NeedsError extends BaseError {
  /** The first issue's code if that is one of these, else `invalid-value`. */
  declare readonly code: (typeof ISSUE_CODES)[number];
  /** The issues' paths, as `location[coordinates][1]`, joined by commas. */
  declare readonly param_names: string;
  /** Every issue, in the scheme's order. */
  readonly issues: readonly Issue[];
  readonly #value: unknown;

  /** With no message, it names the first few issues. */
  constructor(message?: string, options: NeedsErrorOptions = {}) {
    const own = { ...options } as NeedsErrorOptions & GivenOptions;
    const json = own[origin]?.json;
    const issues = own.issues ?? reviveIssues(read(json, 'issues') ?? read(json, 'errors'));
    const names = issues.map(({ path }) => paramNameOf(path));
    own.props = { param_names: names.filter(Boolean).join(','), ...own.props };
    if (json) own.errors = undefined;
    super(message ?? summarize(issues, names), own);
    this.issues = issues;
    stateOf(this).code ??= ISSUE_CODES.find((code) => code === issues[0]?.code);
    this.#value = own.value;
  }

  /** The first bad value. It is never sent or logged. */
  get param_value(): unknown {
    return this.#value;
  }

  /** As for any error, with the issues under `errors` as a reply has them. */
  override toJSON(): ErrorJSON {
    const errors = this.issues.map(({ path, ...rest }) => ({ pointer: pointerOf(path), ...rest }));
    return { ...super.toJSON(), errors: asJson(errors) };
  }
}

declareClass(NeedsError, 'NeedsError', { code: 'invalid-value' });

/**
 * The error for failed input. With a `status` it is the client's doing and has no frames; without,
 * it is a 500 whose frames start at the caller of `above`.
 */
export function needsError(
  issues: readonly Issue[],
  { status, value }: { status?: number; value?: unknown } = {},
  above: Caller = needsError,
): NeedsError {
  const from = { above, frameless: status !== undefined };
  // With `props` there already, the constructor's copy keeps its shape, which is quicker.
  const options = { issues, value, status, props: undefined, [origin]: from };
  return new NeedsError(undefined, options);
}

/** The error for bad configuration. Whoever mends it wants every variable at once. */
export function environmentError(issues: readonly Issue[], above: Caller): NeedsError {
  const all = summarize(
    issues,
    issues.map(({ path }) => paramNameOf(path)),
    undefined,
    Infinity,
  );
  const options = { issues, [origin]: { above } };
  return new NeedsError(`Bad environment variables. ${all}`, options);
}

/** The message that names the first few issues. `names` are their places. */
export function summarize(
  issues: readonly Pick<Issue, 'message'>[],
  names: string[],
  andMore = (count: number): string => say(ISSUES.andMore, { count }),
  most = ISSUES_IN_MESSAGE,
): string | undefined {
  if (issues.length === 0) return undefined;
  const listed = issues
    .slice(0, most)
    .map(({ message }, at) => (names[at] ? `${names[at]}: ${message}` : message));
  if (issues.length > listed.length) listed.push(andMore(issues.length - listed.length));
  return listed.join('; ');
}
