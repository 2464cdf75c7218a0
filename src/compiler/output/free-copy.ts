import { invalid } from '../../rules/fault.js';
import { setOwn } from '../../untrusted/own-keys.js';
import { isThenable, type Fields } from '../../untrusted/properties.js';
import { isMap, isSet, jsonOf, keyed } from './app-values.js';
import { FREE_KEY, type Misfits } from './misfits.js';

const NOT_AWAITED = invalid('a value, not a promise');

/** Copies what no definition describes as JSON would, and bigints, Sets and Maps too. */
export function freeCopy(value: unknown, run: Misfits): unknown {
  if (typeof value !== 'object' || value === null) return primitiveCopy(value);
  return run.once(freeCopy, value, () => {
    const json = isMap(value) ? value : jsonOf(value);
    if (typeof json !== 'object' || json === null) return primitiveCopy(json);
    if (isThenable(json)) return run.misfit(NOT_AWAITED);
    if (Array.isArray(json) || isSet(json)) {
      return Array.from(json, (item, at) => run.under(at, () => freeCopy(item, run)) ?? null);
    }
    const fields = keyed(json as Fields);
    return copyFreeKeys(fields, Object.keys(fields), {}, run, (entry) => freeCopy(entry, run));
  });
}

/** Adds to `output` what `copy` gives for each of these keys, which are data. */
export function copyFreeKeys(
  fields: Fields,
  keys: readonly string[],
  output: Fields,
  run: Misfits,
  copy: (entry: unknown) => unknown,
): Fields {
  for (const key of keys) {
    const entry = run.under(FREE_KEY, () => copy(fields[key]));
    if (entry !== undefined) setOwn(output, key, entry);
  }
  return output;
}

function primitiveCopy(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  return typeof value === 'function' || typeof value === 'symbol' ? undefined : value;
}
