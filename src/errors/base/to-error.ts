import { isPrivate } from './members.js';
import { framelessError } from './stack.js';
import { isError } from '../../untrusted/is-error.js';
import { define, isFields, keysOf, read, readText } from '../../untrusted/properties.js';

/** The text of anything that was thrown. Never throws. */
export function textOf(value: unknown): string {
  try {
    if (!isFields(value)) return String(value);
    const message = readText(value, 'message');
    // An object's data is not spelt out here, where its secrets could no longer be masked by key.
    return message ?? (isError(value) ? '' : String(value as unknown));
  } catch {
    return 'Unreadable value';
  }
}

/** An error as it is; anything else as a frameless `Error` with its text and its properties. */
export function toError(value: unknown): Error {
  if (isError(value)) return value;
  const message = textOf(value);
  const name = (isFields(value) && readText(value, 'name')) || 'Error';
  const error = framelessError(Error, name, [message]);
  if (!isFields(value)) return error;

  define(error, 'name', name);
  error.stack = readText(value, 'stack') ?? error.stack;
  for (const key of keysOf(value)) {
    if (key === 'name' || key === 'message' || key === 'stack') continue;
    define(error, key, read(value, key), !isPrivate(key) && key !== 'cause');
  }
  return error;
}
