import { pointerOf, type Issue } from '../../errors/issue.js';
import { asJson } from '../../untrusted/json-safe.js';
import { ownIssues } from '../../errors/base/faces.js';
import { read, readText, type Fields } from '../../untrusted/properties.js';
import type { ErrorEntry } from './error-view.js';

/** The entries of a reply for an error's validation issues. */
export function issueEntries(error: Error): ErrorEntry[] {
  return issuesOf(error).map(({ in: part, path, code, message, details }) => ({
    in: part,
    pointer: pointerOf(path),
    code,
    message,
    // A mutator may put anything here, even an error.
    details: details && (asJson(details) as Fields),
  }));
}

/** An error's own validation issues. */
export function issuesOf(error: Error): Issue[] {
  return ownIssues(error).filter(isIssue);
}

/** A prop may be named `issues` too, and hold anything. */
function isIssue(issue: unknown): issue is Issue {
  return Array.isArray(read(issue, 'path')) && readText(issue, 'message') !== undefined;
}
