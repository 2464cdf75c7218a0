// Plain JavaScript may give an option of any kind, and making an error must neither throw nor lose it.
import { toStatus } from './members.js';
import type { GivenOptions } from './state.js';
import { isFields, isInstance, keysOf, prototypesOf, read } from '../../untrusted/properties.js';

/** The items of an array or a `Set`, or `undefined` for any other value. */
export function itemsOf(value: unknown): unknown[] | undefined {
  try {
    return Array.isArray(value) || isInstance(value, Set) ? Array.from(value) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a value is an object of no class. Never throws. */
export function isData(value: unknown): value is object {
  return isFields(value) && prototypesOf(value).length <= 1;
}

/** An object's keys and values. Never throws. */
export function entriesOf(holder: object): [string, unknown][] {
  return keysOf(holder).map((key) => [key, read(holder, key)]);
}

const isStatus = (value: unknown): boolean => toStatus(value) !== undefined;

const FITS: Record<string, (value: unknown) => boolean> = {
  // The keys of a `Map` or a `Date` say nothing of it.
  meta: (value) => isData(value) || (isFields(value) && keysOf(value).length > 0),
  props: isFields,
  headers: isFields,
  errors: (value) => itemsOf(value) !== undefined,
  status: isStatus,
  statusCode: isStatus,
};

/** The `meta` that an error was given, and each option of the wrong kind under its own name. */
export function givenMeta(options: GivenOptions): [string, unknown][] {
  return Object.entries(FITS).flatMap(([key, fits]): [string, unknown][] => {
    const value = options[key];
    if (value === undefined || value === null) return [];
    if (!fits(value)) return [[key, value]];
    return key === 'meta' ? entriesOf(value) : [];
  });
}
