/** A Node-style callback that hands an error to `callback`, and otherwise its results to `next`. */
export function nook<Results extends unknown[]>(
  callback: (error: Error) => unknown,
  next: (...results: Results) => unknown,
): (error: unknown, ...results: Results | []) => void;
/** A Node-style callback that hands an error to `callback`, and otherwise `null` and its results. */
export function nook<Results extends unknown[]>(
  callback: (error: Error | null, ...results: Results) => unknown,
): (error?: unknown, ...results: unknown[]) => void;
/** A Node-style callback that hands an error to `callback`, and otherwise `null` and `values`. */
export function nook<Values extends unknown[]>(
  callback: (error: Error | null, ...values: NoInfer<Values> | []) => unknown,
  ...values: Values
): (error?: unknown, ...results: unknown[]) => void;
export function nook(
  callback: Function,
  ...values: unknown[]
): (error?: unknown, ...results: unknown[]) => void {
  const [next] = values;
  return (error, ...results) => {
    if (error) callback(error);
    else if (typeof next === 'function') next(...results);
    else callback(null, ...(values.length > 0 ? values : results));
  };
}
