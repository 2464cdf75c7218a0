import { SchemeError } from '../../errors/scheme-error.js';
import type { Checking, Run } from './run.js';
import { dismiss } from '../tree/steps.js';
import type { Validation } from '../tree/tree.js';

/** Runs checking to its end, and returns a promise only if it meets one. */
export function drive(checking: Checking, run: Run): Validation | Promise<Validation> {
  const stack = [checking];
  try {
    const reached = advance(stack);
    return reached instanceof Promise ? finish(stack, reached, run) : reached;
  } catch (thrown) {
    return run.endedBy(thrown);
  }
}

async function finish(
  stack: Checking[],
  first: Promise<Validation>,
  run: Run,
): Promise<Validation> {
  try {
    let reached: Validation | Promise<Validation> = first;
    while (reached instanceof Promise) reached = advance(stack, await reached);
    return reached;
  } catch (thrown) {
    return run.endedBy(thrown);
  }
}

/**
 * Goes on to the next promise, or to the end. The levels of a recursive scheme are kept in a stack,
 * as with `yield*` each wait would pass through all of them.
 */
function advance(stack: Checking[], resumed?: Validation): Validation | Promise<Validation> {
  let result = resumed as Validation;
  while (stack.length > 0) {
    const next = (stack[stack.length - 1] as Checking).next(result);
    if (next.done) {
      stack.pop();
      result = next.value;
    } else if (next.value instanceof Promise) return next.value;
    else stack.push(next.value);
  }
  return result;
}

/** Runs checking that must not wait. */
export function driveNow(checking: Checking): Validation {
  const reached = advance([checking]);
  return reached instanceof Promise ? refusePromise(reached) : reached;
}

/** Throws for a promise that checking met where it must not wait. */
export function refusePromise(promise: PromiseLike<unknown>): never {
  dismiss(promise);
  throw new SchemeError(
    'A mutator or refinement of this scheme returned a promise. Use validateAsync or parseAsync.',
  );
}
