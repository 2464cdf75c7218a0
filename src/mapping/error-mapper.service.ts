import { isError } from '../untrusted/is-error.js';
import { isThenable } from '../untrusted/properties.js';
import { ancestryOf, isPredicate, matchersOf, type ErrorMatch } from './error-match.js';
import { refuseResult } from './refuse-result.js';

/** Turns an error into the one to answer with, at once. `undefined` passes to the next mapper. */
export type MapError<E = Error> = (error: E) => Error | undefined;

interface Rule {
  /** A name, or a class's prototype. */
  readonly key: unknown;
  readonly map: MapError;
}

/** Holds an app's mappers, and finds the one for an error. */
export class ErrorMapperService {
  private readonly classRules: Rule[] = [];
  private readonly predicateRules: { test: (error: Error) => unknown; map: MapError }[] = [];

  /** Adds a mapper for a class, a class or error name, a predicate, or a list of them. */
  register<E extends object>(match: abstract new (...args: never[]) => E, fn: MapError<E>): this;
  register<E extends Error = Error>(match: ErrorMatch, fn: MapError<E>): this;
  register(match: ErrorMatch, fn: MapError): this {
    const matchers = matchersOf(match, 'ErrorMapperService.register');
    if (typeof fn !== 'function') {
      throw new TypeError('ErrorMapperService.register: pass a function as the second argument.');
    }
    // A function of its own for each call, so that a list that matches twice is tried once.
    const map: MapError = (error) => fn(error);
    for (const matcher of matchers) {
      if (isPredicate(matcher)) this.predicateRules.push({ test: matcher, map });
      else {
        this.classRules.push({
          key: typeof matcher === 'string' ? matcher : matcher.prototype,
          map,
        });
      }
    }
    return this;
  }

  /**
   * The result of the first mapper that gives one: the nearest class in the error's ancestry, then
   * predicates in order. An unmatched error comes back as it is. A result is not mapped again.
   */
  map<T>(error: T): T | Error;
  /** @internal A mapper that fails is reported, and the next one is tried. */
  map<T>(error: T, onFault: (fault: unknown) => void): T | Error;
  map<T>(thrown: T, onFault?: (fault: unknown) => void): T | Error {
    if (typeof thrown !== 'object' || thrown === null) return thrown;
    const error = thrown as T & Error;
    let tried: MapError[] | undefined;
    for (const { test, map } of this.candidates(error)) {
      try {
        if (tried?.includes(map) || (test && !matches(test, error))) continue;
        (tried ??= []).push(map);
        const result: unknown = map(error);
        if (isError(result)) return result;
        if (result !== undefined && result !== null) {
          refuseResult(result, 'A mapper', 'an Error or undefined');
        }
      } catch (fault) {
        if (typeof onFault !== 'function') throw fault;
        onFault(fault);
      }
    }
    return thrown;
  }

  private candidates(error: Error): { test?: (error: Error) => unknown; map: MapError }[] {
    if (this.classRules.length === 0) return this.predicateRules;
    const byClass: Rule[] = [];
    for (const level of ancestryOf(error)) {
      for (const rule of this.classRules) if (level.includes(rule.key)) byClass.push(rule);
    }
    return [...byClass, ...this.predicateRules];
  }
}

function matches(test: (error: Error) => unknown, error: Error): boolean {
  const result = test(error);
  // A promise is truthy, so an async predicate would match every error.
  if (isThenable(result)) refuseResult(result, 'A predicate', 'a boolean');
  return Boolean(result);
}
