import { captureFrames } from '../base/stack.js';
import { isError } from '../../untrusted/is-error.js';
import { isInstance, readText } from '../../untrusted/properties.js';

/** Whether a value is an instance of `Class`. Never throws. */
export function isErrorType<Instance extends Error>(
  value: unknown,
  Class: abstract new (...args: never) => Instance,
): value is Instance {
  return isInstance(value, Class);
}

/** Returns `value` typed as an instance of `Class`, or throws a `TypeError` with it as the cause. */
export function assertErrorType<Instance extends Error>(
  value: unknown,
  Class: abstract new (...args: never) => Instance,
  message?: string,
): Instance {
  if (isInstance(value, Class)) return value;
  const found = isError(value) ? readText(value, 'name') : value === null ? 'null' : typeof value;
  const error = new TypeError(message ?? `Expected ${Class.name}, but got ${found}.`, {
    cause: value,
  });
  captureFrames(error, assertErrorType);
  throw error;
}
