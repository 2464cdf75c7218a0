import { define, readText } from '../../untrusted/properties.js';
import type { Caller } from './state.js';

/** What the native constructor takes. */
export type NativeArguments = readonly [message: string, options?: ErrorOptions];

/** A native error with the prototype of `Class`, whose stack is its heading alone. */
export function framelessError(Class: Function, name: string, args: NativeArguments): Error {
  const limit = Error.stackTraceLimit;
  // V8 does no work for a stack when the limit is no number, which takes half the time of 0.
  const isPaused = typeof limit === 'number' && setLimit(undefined);
  const error: Error = Reflect.construct(Error, args, Class);
  if (isPaused) setLimit(limit);
  error.stack = headingOf(name, args[0]);
  return error;
}

/** Gives an error the frames of whoever called `above`, on engines that can. */
export function captureFrames(error: object, above: Caller): void {
  Error.captureStackTrace?.(error, above);
}

/** A stack less its heading, which may itself have lines that look like frames. */
export function framesOf(error: Error): string {
  const stack = readText(error, 'stack') ?? '';
  const message = readText(error, 'message') ?? '';
  const heading = stack.indexOf(`: ${message}`);
  const rest = heading < 0 ? stack : stack.slice(heading + message.length + 2);
  const start = rest.search(/\n +at /);
  return start < 0 ? '' : rest.slice(start);
}

/** Changes an error's message, and heads its stack with it. */
export function rewrite(error: Error, message: string, frames = framesOf(error)): void {
  define(error, 'stack', headingOf(error.name, message) + frames);
  define(error, 'message', message);
}

function headingOf(name: string, message: string): string {
  return message === '' ? name : `${name}: ${message}`;
}

function setLimit(limit: number | undefined): boolean {
  try {
    Error.stackTraceLimit = limit as number;
    return true;
  } catch {
    return false; // `Error` is frozen.
  }
}
