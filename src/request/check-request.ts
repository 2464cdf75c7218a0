import type { Provide, Validation } from '../compiler/tree/tree.js';
import type { BaseError } from '../errors/base/base-error.js';
import type { Issue } from '../errors/issue.js';
import { Http415Error } from '../errors/http-errors.js';
import { needsError } from '../errors/needs-error.js';
import type { OptionTest } from '../options/option-check.js';
import { whyGarbled } from './body-encoding.js';
import { isUnread, whyUnread } from './body-media.js';
import { untilBodyShows } from './empty-body.js';
import { PartInput, type PartCheck } from './part-check.js';
import { memberOf, type ParsedRequest } from './request.js';

/** Each check's converted value, or the one error that answers for them all. */
export type Outcome = { ok: true; values: unknown[] } | { ok: false; error: BaseError };

/** How a request is checked. */
interface CheckSettings {
  /** The status of a failure. */
  readonly status?: number;
  readonly provide?: Provide;
  /** What each check reads, if not its part of the request: a parsed part, or what `pipe` gave. */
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
  const bodyChecks = checks.filter(({ declared }) => declared.part === 'body');
  if (bodyChecks.some(({ shape }) => isUnread(request, shape))) {
    const shown = untilBodyShows(request);
    if (shown) return shown.then(() => checkRequest(checks, request, settings));
    return { ok: false, error: new Http415Error(whyUnread(request.headers)) };
  }
  const garbled = bodyChecks.length > 0 && whyGarbled(request);
  if (garbled) return { ok: false, error: new Http415Error(garbled) };

  const { status = 400, provide, inputs } = settings;
  const readings = checks.map((check, at) => {
    const { part } = check.declared;
    const input = inputs ? inputs[at] : part && request[part];
    return input instanceof PartInput ? input : check.read(input, request);
  });
  const results = readings.map((reading) => validate(reading, provide));
  const finish = (settled: readonly Validation[]): Outcome =>
    outcomeOf(checks, readings, settled, status);
  return results.every((result) => 'ok' in result)
    ? finish(results)
    : Promise.all(results as Promise<Validation>[]).then(finish);
}

function validate(reading: PartInput, provide?: Provide): Validation | Promise<Validation> {
  try {
    return reading.refusal?.result ?? reading.validator.runAsync(reading.value, provide);
  } catch (thrown) {
    return Promise.reject(thrown);
  }
}

function outcomeOf(
  checks: readonly PartCheck[],
  readings: readonly PartInput[],
  results: readonly Validation[],
  status: number,
): Outcome {
  const values: unknown[] = [];
  const issues: Issue[] = [];
  let value: unknown;
  for (const [at, result] of results.entries()) {
    const { part, name } = checks[at]!.declared;
    if (result.ok) {
      values.push(name === undefined ? result.value : memberOf(result.value, name));
      continue;
    }
    const { validator, value: input } = readings[at]!;
    if (issues.length === 0) value = validator.valueAt(input, result.issues[0]?.path ?? []);
    // Two schemes of one part each find its unknown keys, and an issue of the whole.
    const earlier = new Set(issues.filter((it) => it.in === part).map(keyOfIssue));
    for (const issue of result.issues) {
      if (part) issue.in = part;
      if (earlier.size === 0 || !earlier.has(keyOfIssue(issue))) issues.push(issue);
    }
  }
  if (values.length === results.length) return { ok: true, values };
  return { ok: false, error: needsError(issues, { status, value }) };
}

function keyOfIssue({ path, message }: Issue): string {
  return JSON.stringify([path, message]);
}
