/** Throws for what a synchronous callback of the app's should not have returned. */
export function refuseResult(result: unknown, callback: string, expected: string): never {
  // Nothing awaits an async callback, and its rejection must not end the process.
  Promise.resolve(result).catch(() => {});
  throw new TypeError(`${callback} must return ${expected}, and cannot be async.`);
}
