import type { Provide, Validation } from '../compiler/tree/tree.js';
import type { BaseError } from '../errors/base/base-error.js';
import type { Issue } from '../errors/issue.js';
import { needsError } from '../errors/needs-error.js';
import type { OptionTest } from '../options/option-check.js';
import { garbledBodyError } from './body-encoding.js';
import { unreadBodyError } from './body-media.js';
import { untilBodyShows } from './empty-body.js';
import type { PartCheck } from './part-check.js';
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
export const TAKES_STATUS: OptionTest = [
  'a whole number from 400 to 499',
  (value) => Number.isInteger(value) && Math.floor(Number(value) / 100) === 4,
];

/**
 * Runs every check on a request and joins their issues. It is a promise only if a check waits or
 * the app's code throws: a throw would abandon the promises of the checks before it.
 */
export function checkRequest(
  checks: readonly PartCheck[],
  request: ParsedRequest,
  settings: CheckSettings,
): Outcome | Promise<Outcome> {
  const refusal = bodyError(checks, request);
  if (refusal instanceof Promise) {
    return refusal.then(() => checkRequest(checks, request, settings));
  }
  if (refusal) return { ok: false, error: refusal };
  const { status, provide, inputs } = settings;
  const parts = inputs ?? checks.map(({ declared }) => declared.part && request[declared.part]);
  const results = checks.map((check, at) => {
    try {
      return check.run(parts[at], request, provide);
    } catch (thrown) {
      return Promise.reject(thrown);
    }
  });
  if (results.every(isSettled)) return join(checks, parts, results, status);
  return Promise.all(results as Promise<Validation>[]).then((settled) =>
    join(checks, parts, settled, status),
  );
}

/**
 * The 415 for a body that a check is for, and that was not read, or not read rightly. It is a promise
 * while that cannot be told.
 */
function bodyError(
  checks: readonly PartCheck[],
  request: ParsedRequest,
): BaseError | Promise<void> | undefined {
  let isChecked = false;
  for (const { declared, reader } of checks) {
    if (declared.part !== 'body') continue;
    const error = unreadBodyError(request, reader.shape);
    if (error) return untilBodyShows(request) ?? error;
    isChecked = true;
  }
  return isChecked ? garbledBodyError(request) : undefined;
}

function isSettled(result: Validation | Promise<Validation>): result is Validation {
  return 'ok' in result;
}

function join(
  checks: readonly PartCheck[],
  inputs: readonly unknown[],
  results: readonly Validation[],
  status = 400,
): Outcome {
  if (!results.every(isValid)) {
    return { ok: false, error: failureOf(checks, inputs, results, status) };
  }
  const values = results.map(({ value }, at) => {
    const { name } = checks[at]!.declared;
    return name === undefined ? value : memberOf(value, name);
  });
  return { ok: true, values };
}

function isValid(result: Validation): result is Validation & { ok: true } {
  return result.ok;
}

function failureOf(
  checks: readonly PartCheck[],
  inputs: readonly unknown[],
  results: readonly Validation[],
  status: number,
): BaseError {
  const issues: Issue[] = [];
  let value: unknown;
  for (let at = 0; at < results.length; at++) {
    const result = results[at]!;
    const check = checks[at]!;
    if (result.ok) continue;
    if (issues.length === 0) value = check.valueAt(inputs[at], result.issues[0]?.path ?? []);
    // Two schemes of one part each find its unknown keys, and a fault of the whole.
    const earlier = new Set(issues.filter((it) => it.in === check.declared.part).map(identityOf));
    for (const issue of result.issues) {
      if (check.declared.part) issue.in = check.declared.part;
      if (earlier.size === 0 || !earlier.has(identityOf(issue))) issues.push(issue);
    }
  }
  return needsError(issues, { status, value });
}

function identityOf({ path, message }: Issue): string {
  return JSON.stringify([path, message]);
}
