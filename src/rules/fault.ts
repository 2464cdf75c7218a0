import type { Issue } from '../errors/issue.js';
import { ISSUES, KINDS } from '../words/issue-words.js';
import { say } from '../words/wording.js';

/** The keys and indexes that lead to a value. */
export type Path = Issue['path'];

/** What is wrong with a value. It is made once, with its rule, and placed each time it occurs. */
export class Fault {
  readonly details: Issue['details'];

  constructor(
    readonly code: string,
    readonly message: string,
    details?: Issue['details'],
    /** The value is of another type altogether, rather than of the right one and out of bounds. */
    readonly isMismatch: boolean = false,
  ) {
    // Every issue of this fault shares them.
    this.details = details && Object.freeze(details);
  }

  /** The issue for this fault at a place. */
  at(path: Path): Issue {
    const { code, message, details } = this;
    return details === undefined ? { code, path, message } : { code, path, message, details };
  }
}

/** The fault of a value that is not of the expected type at all. */
export function mismatch(expected: string, details?: Issue['details']): Fault {
  return new Fault('invalid-value', say(ISSUES.expected, { what: expected }), details, true);
}

/** The fault of a value that has the right type and is still not what was expected. */
export function invalid(expected: string, details?: Issue['details']): Fault {
  return faultSaying(say(ISSUES.expected, { what: expected }), details);
}

/** As `invalid`, from a whole message. */
export function faultSaying(message: string, details?: Issue['details']): Fault {
  return new Fault('invalid-value', message, details);
}

/** The fault of a required value that is absent. */
export const MISSING = new Fault('param-expected', ISSUES.missing);

/** The fault of a key that a strict object does not declare. */
export const UNEXPECTED = new Fault('param-unexpected', ISSUES.unexpectedKey);

/** The fault of any other value where an object or a record is expected. */
export const NOT_AN_OBJECT = mismatch(KINDS.object);

/** The fault of any other value where a list or a tuple is expected. */
export const NOT_A_LIST = mismatch(KINDS.list);
