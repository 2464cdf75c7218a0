import { define, readText } from './properties.js';
import type { Caller } from './state.js';

/** Stops the engine from collecting frames, and returns what `resumeFrames` needs. */
export function pauseFrames(): number | undefined {
  const limit: unknown = Error.stackTraceLimit;
  if (typeof limit !== 'number') return undefined;
  try {
    Error.stackTraceLimit = 0;
    return limit;
  } catch {
    return undefined; // `Error` is frozen.
  }
}

/** Undoes `pauseFrames`. */
export function resumeFrames(limit: number | undefined): void {
  if (limit !== undefined) Error.stackTraceLimit = limit;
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
  define(error, 'stack', `${error.name}: ${message}${frames}`);
  define(error, 'message', message);
}
