import type { Caller } from '../../../errors/base/state.js';
import type { Fields } from '../../../untrusted/properties.js';
import { toError } from '../../../errors/base/to-error.js';

/** Makes an error of a type, with the frames of whoever called `above`. */
export type MakeError = (type: string, args: unknown[], above: Caller) => Error;

/** The chain that `with` starts. Its first hit goes to `callback`, or else is thrown. */
export function errorChain(
  types: string[],
  make: MakeError,
  callback: ((error: Error) => unknown) | undefined,
): Fields {
  /** A hit that waits for its type. */
  let hit: { cause?: Error } | undefined;
  let isOver = false;

  function report(type: string, args: unknown[], above: Caller): void {
    if (!hit || isOver) return;
    isOver = true;
    const error = make(type, [hit.cause, ...args], above);
    if (!callback) throw error;
    callback(error);
  }

  function on(error: unknown): Fields {
    report('internal', [], on);
    if (error) hit ??= { cause: toError(error) };
    return chain;
  }

  function when(test: unknown): Fields {
    report('internal', [], when);
    if (!hit && (typeof test === 'function' ? test() : test)) hit = {};
    return chain;
  }

  function success(fn?: () => unknown): unknown {
    report('internal', [], success);
    return hit ? undefined : fn?.();
  }

  const chain: Fields = { on, when, success };
  for (const type of types) {
    chain[type] = function typed(...args: unknown[]): Fields {
      report(type, args, typed);
      return chain;
    };
  }
  return chain;
}
