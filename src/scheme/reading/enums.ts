import { isPlain } from '../../untrusted/properties.js';
import { isTypeString } from './type-string.js';

/** The names and values of an enum, less the entries that map a numeric one's values back. */
export function enumEntriesOf(object: unknown): [name: string, value: unknown][] {
  if (!isPlain(object)) return [];
  const mapsBack = (key: string, name: unknown): boolean =>
    typeof name === 'string' && typeof object[name] === 'number' && String(object[name]) === key;
  return Object.entries(object).filter(([key, value]) => !mapsBack(key, value));
}

/** Whether an object that is no definition was more likely meant as an enum than misspelt. */
export function looksLikeEnum(object: object): boolean {
  const entries = enumEntriesOf(object);
  if (!entries.every(([, value]) => typeof value === 'string' || typeof value === 'number')) {
    return false;
  }
  return (
    entries.every(
      ([name, value]) => /^[A-Z]\w*$/.test(name) || name === String(value).toLowerCase(),
    ) ||
    (entries.length > 1 && !entries.some(([, value]) => isTypeString(String(value))))
  );
}
