import { SchemeError } from '../errors/scheme-error.js';
import { LimitPassed } from './limits.js';
import type { Checking } from './run.js';
import type { Validation } from './tree.js';

/** The result of a run that threw: a passed limit is an issue, and all else is the app's error. */
export function resultOfThrow(thrown: unknown): Validation {
  if (thrown instanceof LimitPassed) return { ok: false, issues: [thrown.issue] };
  throw thrown;
}

/** Runs checking to its end, and returns a promise only if it meets one. */
export function drive(checking: Checking, resumed?: Validation): Validation | Promise<Validation> {
  try {
    const next = checking.next(resumed as Validation);
    return next.done ? next.value : next.value.then((result) => drive(checking, result));
  } catch (thrown) {
    return resultOfThrow(thrown);
  }
}

/** Runs checking that must not wait. */
export function driveNow(checking: Checking): Validation {
  const next = checking.next();
  if (next.done) return next.value;
  // Nobody will wait for it, and an unhandled rejection would end the process.
  next.value.catch(() => undefined);
  throw new SchemeError(
    'A mutator or refinement of this scheme returned a promise. Use validateAsync or parseAsync.',
  );
}
