import { prototypesOf } from '../untrusted/properties.js';
import type { MapError } from './error-mapper.service.js';
import { matchersOf, type ErrorMatch, type ErrorMatcher } from './error-match.js';

/** A class marked with `@MapsErrors`. */
export interface ErrorMapper<E = Error> {
  /** The error to answer with, at once; or `undefined` to pass to the next mapper. */
  map(error: E): Error | undefined;
}

/** The marked methods of each prototype. */
const marks = new WeakMap<object, Map<string | symbol, ErrorMatcher[]>>();

/**
 * Marks a provider's `map` method, or any single method, as the mapper for some errors.
 *
 * @param matches Classes, class or error names, predicates, or lists of them.
 */
export function MapsErrors(...matches: ErrorMatch[]): ClassDecorator & MethodDecorator {
  return (target: object, method: string | symbol = 'map'): void => {
    const isClass = typeof target === 'function';
    const prototype: object = isClass ? target.prototype : target;
    const matchers = matchersOf(matches.flat(), `@MapsErrors on ${prototype.constructor.name}`);
    const methods = marks.get(prototype) ?? new Map<string | symbol, ErrorMatcher[]>();
    methods.set(method, [...matchers, ...(methods.get(method) ?? [])]);
    marks.set(prototype, methods);
  };
}

/** The mappers that `@MapsErrors` marks on `marked`, inherited ones too, as methods of `instance`. */
export function mappersOf(instance: object, marked: object = instance): [ErrorMatch, MapError][] {
  const nearestLast = [marked, ...prototypesOf(marked)].reverse();
  const methods = new Map(nearestLast.flatMap((prototype) => [...(marks.get(prototype) ?? [])]));
  return [...methods].map(([method, matchers]) => {
    const mapper = instance as Record<string | symbol, MapError>;
    // Looked up at each call, so that a test's spy is heard.
    if (typeof mapper[method] === 'function') return [matchers, (error) => mapper[method]?.(error)];
    throw new TypeError(
      `${instance.constructor.name} is marked with @MapsErrors but has no ${String(method)}(error) ` +
        'method. Add one, or put the decorator on the instance method that maps.',
    );
  });
}

/** Whether `@MapsErrors` marks the class with this prototype, or one of its ancestors. */
export function isMarked(prototype: object): boolean {
  return [prototype, ...prototypesOf(prototype)].some((it) => marks.has(it));
}
