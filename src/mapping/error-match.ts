import { prototypesOf } from '../untrusted/properties.js';

/** A class, a class or error name, or a predicate. */
export type ErrorMatcher =
  (abstract new (...args: never[]) => object) | string | ((error: Error) => unknown);

/** The errors that a mapper is for: one matcher, or a list of them. */
export type ErrorMatch = ErrorMatcher | readonly ErrorMatcher[];

/** Ends the message for a list of classes that has something else in it. */
export const WHY_UNDEFINED = 'A class that is undefined here usually comes from a circular import.';

/** The matchers of `match`. Throws a `TypeError` that names `owner` if any cannot be one. */
export function matchersOf(match: ErrorMatch, owner: string): ErrorMatcher[] {
  const matchers = [match].flat();
  const bad = matchers.findIndex((it) => !it || !['string', 'function'].includes(typeof it));
  if (matchers.length > 0 && bad < 0) return matchers;
  const reason = bad < 0 ? 'there is nothing to match' : `match ${bad + 1} is not usable`;
  throw new TypeError(
    `${owner}: ${reason}. Give an error class, a name or a predicate. ${WHY_UNDEFINED}`,
  );
}

/** Tells a predicate from a class, which may be written with `class` or as an old-style function. */
export function isPredicate(matcher: ErrorMatcher): matcher is (error: Error) => unknown {
  if (typeof matcher === 'string') return false;
  const prototype = Object.getOwnPropertyDescriptor(matcher, 'prototype');
  return !prototype || (prototype.writable === true && !('message' in prototype.value));
}

/** What `error` can be matched by, nearest first: each prototype, paired with its class's name. */
export function ancestryOf(error: Error): unknown[][] {
  const levels = prototypesOf(error).map((it): unknown[] => [it, it.constructor?.name]);
  // A name that no class has, such as a DOMException's 'AbortError', says more than any class.
  return levels.some(([, name]) => name === error.name) ? levels : [[error.name], ...levels];
}
