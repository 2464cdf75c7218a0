import { EventEmitter } from 'node:events';
import { BaseError } from '../../errors/base/base-error.js';
import { create } from '../../errors/tools/create-error.js';

interface Emitter {
  emit(event: 'error', error: Error): unknown;
}

/** Returns a new emitter, which emits `error` on the next tick. */
export function handleError(error: unknown): EventEmitter;
/** Calls back at once. What is no error goes through `createError` first. */
export function handleError(error: unknown, callback: (error: Error) => unknown): undefined;
/** Emits `error` on the next tick, and returns the emitter. */
export function handleError<Target extends Emitter>(error: unknown, emitter: Target): Target;
/** Calls back at once if there is a callback, and emits `error` on the next tick. */
export function handleError<Target extends Emitter>(
  error: unknown,
  callback: ((error: Error) => unknown) | undefined,
  emitter: Target,
): Target;
/** Calls back, emits, or both. With neither a callback nor an emitter, it returns a new emitter. */
export function handleError<Target extends Emitter = EventEmitter>(
  error: unknown,
  callbackOrEmitter?: ((error: Error) => unknown) | Target,
  emitter?: Target,
): Target | EventEmitter | undefined;
export function handleError(
  given: unknown,
  first?: ((error: Error) => unknown) | Emitter,
  second?: Emitter,
): Emitter | undefined {
  const error = create(BaseError, given, handleError);
  const hasCallback = typeof first === 'function';
  const emitter = second ?? (hasCallback ? undefined : (first ?? new EventEmitter()));
  if (emitter) process.nextTick(() => emitter.emit('error', error));
  if (hasCallback) first(error);
  return emitter;
}
