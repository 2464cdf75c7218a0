import { readText } from '../properties.js';
import type { JsonStyle } from '../json-safe.js';
import type { Masker } from './masking.js';
import { MASK } from './named-values.js';
import { areFieldNames, holdsParameters } from './secret-names.js';

/** The keys that say what the `value` beside them is of, as in HAR and in validators' errors. */
const LABELS = ['name', 'key', 'field', 'property', 'path'];
/** Lists of ours that hold only names, and that `parse` needs whole. */
const NAME_LISTS = new Set<unknown>(['$unsent', 'path']);

/** The style by which `jsonSafe` masks a value for the name that it has, in an object or a list. */
export function maskingStyle({
  isSecret,
}: Masker): Required<Pick<JsonStyle, 'replace' | 'replaceItem'>> {
  return {
    replace(key, value, holder, parentKey) {
      const place = { isParameter: holdsParameters(parentKey), value };
      const labels = key === 'value' ? LABELS.flatMap((it) => readText(holder, it) ?? []) : [];
      return [key, ...labels].some((name) => isSecret(name, place)) ? MASK : undefined;
    },
    replaceItem(name, value, isPair, key) {
      const isParameter = holdsParameters(key);
      if (NAME_LISTS.has(key) || !isSecret(name, { isParameter, value })) return undefined;
      const isValue = typeof value === 'string' && !areFieldNames(name, value);
      return isPair || isParameter || isValue ? MASK : undefined;
    },
  };
}
