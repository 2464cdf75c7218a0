import { errorRecord } from './error-record.js';
import { NOTES } from './members.js';
import { framelessError } from './stack.js';
import { define } from '../../untrusted/properties.js';
import { isErrorRecord } from '../../untrusted/shown-stack.js';

/** Has `console.log` and `util.inspect` show what the log would: code, status and meta too, masked. */
export function addInspection(prototype: Error): void {
  Object.defineProperty(prototype, Symbol.for('nodejs.util.inspect.custom'), {
    configurable: true,
    writable: true,
    value(this: Error): unknown {
      return standIn(errorRecord(this, { stacks: true }));
    },
  });
}

/** A native error with what a record holds, which the console lays out as it does any error. */
function standIn(record: unknown): unknown {
  if (!isErrorRecord(record)) return record;
  const { name, message, stack, cause, errors, $merged, ...data } = record;
  // The console heads an error with the name of its class.
  const Named = class extends Error {};
  define(Named, 'name', name);
  const error = framelessError(Named, name, [message]);
  define(error, 'name', name);
  if (typeof stack === 'string') error.stack = stack;
  for (const [key, value] of Object.entries(data)) {
    if (!NOTES.includes(key)) define(error, key, value, true);
  }
  const inner = cause ?? $merged;
  if (inner !== undefined) define(error, 'cause', standIn(inner));
  if (Array.isArray(errors)) define(error, 'errors', errors.map(standIn));
  else if (errors !== undefined) define(error, 'errors', errors, true);
  return error;
}
