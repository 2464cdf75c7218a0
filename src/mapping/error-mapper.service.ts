import { isError } from '../untrusted/is-error.js';
import { isThenable } from '../untrusted/properties.js';
import {
  ancestryOf,
  isPredicate,
  matchersOf,
  type ErrorMatch,
  type ErrorMatcher,
} from './error-match.js';
import { refuseResult } from './refuse-result.js';

/** Turns an error into the one to answer with, at once. `undefined` passes to the next mapper. */
export type MapError<E = Error> = (error: E) => Error | undefined;

/** One matcher of a mapper. */
interface Entry {
  /** A name, or a class's prototype. */
  readonly key?: unknown;
  readonly test?: (error: Error) => unknown;
  readonly map: MapError;
}

/** Holds an app's mappers, and finds the one for an error. */
export class ErrorMapperService {
  private readonly entries: (Entry | (() => Entry[]))[] = [];

  /** Adds a mapper for a class, a class or error name, a predicate, or a list of them. */
  register<E extends object>(match: abstract new (...args: never[]) => E, fn: MapError<E>): this;
  register<E extends Error = Error>(match: ErrorMatch, fn: MapError<E>): this;
  register(match: ErrorMatch, fn: MapError): this {
    const matchers = matchersOf(match, 'ErrorMapperService.register');
    if (typeof fn !== 'function') {
      throw new TypeError('ErrorMapperService.register: pass a function as the second argument.');
    }
    this.entries.push(...entriesOf(matchers, fn));
    return this;
  }

  /** @internal Keeps this place in the order for whichever mappers `find` gives at each error. */
  reserve(find: () => [ErrorMatch, MapError][]): void {
    this.entries.push(() => find().flatMap(([match, fn]) => entriesOf([match].flat(), fn)));
  }

  /**
   * The result of the first mapper that gives one: the nearest class in the error's ancestry, then
   * predicates in order. An unmatched error comes back as it is. A result is not mapped again.
   */
  map<T>(error: T): T | Error;
  /** @internal A mapper that fails is reported, and the next one is tried. */
  map<T>(error: T, onCrash: (crash: unknown) => void): T | Error;
  map<T>(thrown: T, onCrash?: (crash: unknown) => void): T | Error {
    if (typeof thrown !== 'object' || thrown === null) return thrown;
    const error = thrown as T & Error;
    const tried = new Set<MapError>();
    for (const { test, map } of this.candidates(error)) {
      try {
        if (tried.has(map) || (test && !matches(test, error))) continue;
        tried.add(map);
        const result: unknown = map(error);
        if (isError(result)) return result;
        if (result !== undefined && result !== null) {
          refuseResult(result, 'A mapper', 'an Error or undefined');
        }
      } catch (crash) {
        if (typeof onCrash !== 'function') throw crash;
        onCrash(crash);
      }
    }
    return thrown;
  }

  private candidates(error: Error): Entry[] {
    const entries = this.entries.flatMap((it) => (typeof it === 'function' ? it() : it));
    const byClass = ancestryOf(error).flatMap((level) =>
      entries.filter(({ key, test }) => !test && level.includes(key)),
    );
    return [...byClass, ...entries.filter(({ test }) => test)];
  }
}

function entriesOf(matchers: ErrorMatcher[], fn: MapError): Entry[] {
  // A function of its own for each call, so that a list that matches twice is tried once.
  const map: MapError = (error) => fn(error);
  return matchers.map((matcher) => {
    if (isPredicate(matcher)) return { test: matcher, map };
    return { key: typeof matcher === 'string' ? matcher : matcher.prototype, map };
  });
}

function matches(test: (error: Error) => unknown, error: Error): boolean {
  const result = test(error);
  // A promise is truthy, so an async predicate would match every error.
  if (isThenable(result)) refuseResult(result, 'A predicate', 'a boolean');
  return Boolean(result);
}
