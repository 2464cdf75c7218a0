import { isErrorClass } from './class-settings.js';
import type { Caller } from './state.js';
import type { AnyErrorClass } from './types.js';
import { define } from '../../untrusted/properties.js';

/**
 * Gives a class a static method that may be passed on, as in `promise.catch(E.normalize)`. It is an
 * accessor, since nothing tells us of a class that is made with `extends`.
 */
export function addBoundStatic(
  Owner: AnyErrorClass,
  key: string,
  run: (Class: AnyErrorClass, args: unknown[], above: Caller) => unknown,
): void {
  const methods = new WeakMap<object, Caller>();
  const bind = (Class: AnyErrorClass): Caller =>
    function method(this: unknown, ...args: unknown[]): unknown {
      return run(isErrorClass(this) ? this : Class, args, method);
    };
  Object.defineProperty(Owner, key, {
    configurable: true,
    get(this: AnyErrorClass): unknown {
      if (!methods.has(this)) methods.set(this, bind(this));
      return methods.get(this);
    },
    set(this: AnyErrorClass, value: unknown): void {
      define(this, key, value);
    },
  });
}
