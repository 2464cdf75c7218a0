import type { BaseError } from '../../errors/base-error.js';
import type { Issue } from '../../errors/issue.js';
import { needsError } from '../../errors/needs-error.js';
import type { Takes } from '../../errors/option-check.js';
import { garbledBodyError } from './body-encoding.js';
import { unreadBodyError } from './body-media.js';
import type { PartCheck, PartResult, Provide } from './part-check.js';
import { memberOf, type ParsedRequest } from './request.js';

/** Each check's converted value, or the one error that answers for them all. */
export type Outcome = { ok: true; values: unknown[] } | { ok: false; error: BaseError };

/** How a request is checked. */
export interface CheckSettings {
  /** The status of a failure. */
  readonly status?: number;
  readonly provide?: Provide;
  /** What each check reads, if not its part of the request as it stands. */
  readonly inputs?: readonly unknown[];
}

/** What the option that sets the status of a failure takes. */
export const TAKES_STATUS: Takes = [
  'a whole number from 400 to 499',
  (value) => Number.isInteger(value) && Math.floor(Number(value) / 100) === 4,
];

/** Runs every check on a request and joins their issues. It is a promise only if a check waits. */
export function checkRequest(
  checks: readonly PartCheck[],
  request: ParsedRequest,
  { status, provide, inputs }: CheckSettings,
): Outcome | Promise<Outcome> {
  for (const { rule, wantsKeys } of checks) {
    const error =
      rule.part === 'body' && (unreadBodyError(request, wantsKeys) ?? garbledBodyError(request));
    if (error) return { ok: false, error };
  }
  const parts = inputs ?? checks.map(({ rule }) => rule.part && request[rule.part]);
  const results = checks.map((check, at) => check.run(parts[at], request, provide));
  return areSettled(results)
    ? join(checks, parts, results, status)
    : Promise.all(results.map(async (result) => result)).then((settled) =>
        join(checks, parts, settled, status),
      );
}

function areSettled(results: (PartResult | Promise<PartResult>)[]): results is PartResult[] {
  return results.every((result) => 'ok' in result);
}

function join(
  checks: readonly PartCheck[],
  inputs: readonly unknown[],
  results: readonly PartResult[],
  status = 400,
): Outcome {
  const values: unknown[] = [];
  const issues: Issue[] = [];
  let badValue: unknown;
  for (let at = 0; at < results.length; at++) {
    const result = results[at]!;
    const check = checks[at]!;
    const { part, name } = check.rule;
    if (result.ok) {
      values.push(name === undefined ? result.value : memberOf(result.value, name));
      continue;
    }
    if (issues.length === 0) badValue = check.valueAt(inputs[at], result.issues[0]?.path ?? []);
    for (const issue of result.issues) {
      if (part) issue.in = part;
      if (!repeats(issue, issues)) issues.push(issue);
    }
  }
  return issues.length === 0
    ? { ok: true, values }
    : { ok: false, error: needsError(issues, { status, value: badValue }) };
}

/** Checks of single keys, as in `@Body('a')` and `@Body('b')`, each find a fault of the whole part. */
function repeats({ path, message, in: part }: Issue, earlier: readonly Issue[]): boolean {
  const isSame = (it: Issue): boolean =>
    it.path.length === 0 && it.in === part && it.message === message;
  return path.length === 0 && earlier.some(isSame);
}
