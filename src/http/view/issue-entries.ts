import { pointerOf, type Issue } from '../../errors/issue.js';
import { jsonSafe, type JsonRules } from '../../errors/json/json-safe.js';
import type { Fields } from '../../errors/properties.js';
import { ownIssues } from '../../errors/public-face.js';
import type { ErrorEntry } from './error-view.js';

/** A mutator may put anything in an issue's details. An error there is not the client's to read. */
const DETAILS: JsonRules = { fieldsOf: () => ({}) };

/** The entries of a reply for an error's validation issues. */
export function issueEntries(error: Error): ErrorEntry[] {
  const entries: ErrorEntry[] = [];
  for (const issue of ownIssues(error)) {
    if (!isIssue(issue)) continue;
    const { path, code, message, details } = issue;
    entries.push({
      in: issue.in,
      pointer: pointerOf(path),
      code,
      message,
      details: details && (flatCopy(details) ?? (jsonSafe(details, DETAILS) as Fields)),
    });
  }
  return entries;
}

/** A prop may be named `issues` too, and hold anything. */
function isIssue(issue: Issue): boolean {
  try {
    return Array.isArray(issue.path) && typeof issue.message === 'string';
  } catch {
    return false;
  }
}

/**
 * A copy of details that hold only scalars and lists of them, as those of our own rules do.
 * `jsonSafe` gives the same, but took 4% of the server's time for a request with three faults.
 */
function flatCopy(details: object): Fields | undefined {
  try {
    if (Object.getPrototypeOf(details) !== Object.prototype) return undefined;
    const copy: Fields = { ...details };
    for (const key in copy) {
      const value = copy[key];
      if (isScalar(value)) continue;
      if (!Array.isArray(value) || !value.every(isScalar)) return undefined;
      copy[key] = [...value];
    }
    return copy;
  } catch {
    return undefined;
  }
}

function isScalar(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}
