import type { BaseError } from './base-error.js';
import { isErrorClass } from './class-settings.js';
import type { AnyErrorClass } from './types.js';
import { isInstance } from '../../untrusted/properties.js';
import { toError } from './to-error.js';
import { origin, stateOf, type Caller, type GivenOptions, type Origin } from './state.js';

/**
 * Makes an error for one of this package's factories. A class whose own constructor takes other
 * arguments than `(message, options)` is made without running that constructor.
 */
export function instantiate(
  Class: AnyErrorClass,
  message: string | undefined,
  options: GivenOptions,
  from: Origin,
): BaseError {
  const args = [message, { ...options, [origin]: from }];
  try {
    const error: BaseError = Reflect.construct(Class, args);
    if (stateOf(error).options[origin] === from) return error;
  } catch {
    // An error that is not due to that constructor is thrown again below.
  }
  return Reflect.construct(rootOf(Class), args, Class);
}

/** An instance of `Class` as it is; anything else wrapped in an `Unknown`. */
export function normalize(
  Class: AnyErrorClass,
  value: unknown,
  Unknown: AnyErrorClass,
  above: Caller,
): BaseError {
  if (isInstance(value, Class)) return value;
  return instantiate(Unknown, '', { cause: toError(value) }, { above });
}

/** `BaseError`, for the modules that it imports. */
export function rootOf(Class: AnyErrorClass): AnyErrorClass {
  const Parent: unknown = Object.getPrototypeOf(Class);
  return isErrorClass(Parent) ? rootOf(Parent) : Class;
}
