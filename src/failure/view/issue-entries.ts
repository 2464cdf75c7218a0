import { pointerOf, type Issue } from '../../errors/issue.js';
import { safeFields, type JsonRules } from '../../untrusted/json-safe.js';
import { ownIssues } from '../../errors/base/faces.js';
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
      details: details && safeFields(details, DETAILS),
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
