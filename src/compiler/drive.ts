import { SchemeError } from '../errors/scheme-error.js';
import type { Checking, Run } from './run.js';
import type { Validation } from './tree.js';

/** Runs checking to its end, and returns a promise only if it meets one. */
export function drive(
  checking: Checking,
  run: Run,
  resumed?: Validation,
): Validation | Promise<Validation> {
  try {
    const next = checking.next(resumed as Validation);
    return next.done ? next.value : next.value.then((result) => drive(checking, run, result));
  } catch (thrown) {
    return run.endedBy(thrown);
  }
}

/** Runs checking that must not wait. */
export function driveNow(checking: Checking): Validation {
  const next = checking.next();
  return next.done ? next.value : refusePromise(next.value);
}

/** Throws for a promise that checking met where it must not wait. */
export function refusePromise(promise: Promise<unknown>): never {
  // Nobody will wait for it, and an unhandled rejection would end the process.
  promise.catch(() => undefined);
  throw new SchemeError(
    'A mutator or refinement of this scheme returned a promise. Use validateAsync or parseAsync.',
  );
}
