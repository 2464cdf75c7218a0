import { toError } from '../base/to-error.js';

/** What a function returned, or the error that it threw. */
export type TryResult<Value> = { ok: true; value: Value } | { ok: false; error: Error };

/** Runs `fn`, and gives its outcome in place of throwing. Whatever it throws becomes an `Error`. */
export function tryCatch<Value>(fn: () => Value): TryResult<Value> {
  try {
    return { ok: true, value: fn() };
  } catch (thrown) {
    return { ok: false, error: toError(thrown) };
  }
}

/** `tryCatch` for a function that returns a promise. It never rejects. */
export async function tryCatchAsync<Value>(fn: () => Value): Promise<TryResult<Awaited<Value>>> {
  try {
    return { ok: true, value: await fn() };
  } catch (thrown) {
    return { ok: false, error: toError(thrown) };
  }
}
