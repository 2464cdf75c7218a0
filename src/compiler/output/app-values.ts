// How the app's own values are read: entities, an ORM's collections, a driver's scalars.
import { js, type Code } from '../../rules/code.js';
import { isRealDate } from '../../rules/dates.js';
import { Fault } from '../../rules/fault.js';
import type { Output } from '../../rules/scalar.js';
import { isFieldsCode } from '../../rules/unchecked.js';
import { isFields, isThenable, prototypesOf, type Fields } from '../../untrusted/properties.js';

/** A property, through any getter, unless it is only what all objects or all instances inherit. */
export function propertyOf(object: object, key: string): unknown {
  const isGiven =
    !(key in Object.prototype) ||
    Object.hasOwn(object, key) ||
    (key !== 'constructor' &&
      prototypesOf(object)
        .slice(0, -1)
        .some((prototype) => Object.hasOwn(prototype, key)));
  return isGiven ? (object as Fields)[key] : undefined;
}

/** The code of `propertyOf`. */
export function propertyCode(object: Code, key: string): Code {
  return js`${key} in Object.prototype ? ${propertyOf}(${object}, ${key}) : ${object}[${key}]`;
}

/** What a value's `toJSON` gives, or else the value. */
export function jsonOf(value: unknown): unknown {
  const toJSON = typeof value === 'object' && value !== null && propertyOf(value, 'toJSON');
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

/** The single value that an object stands for. BSON wraps a decimal's text in one more object. */
export function standsFor(value: Fields): unknown {
  const json = jsonOf(value);
  return json !== value && isFields(json) ? (json.$numberDecimal ?? json) : json;
}

/** A value as a scalar gives it, or a `Fault`. No scalar takes an object that `toJSON` gives. */
export function scalarOf({ write }: Output, value: unknown): unknown {
  const written = write(value);
  const mayStandForOne = written instanceof Fault && written.isMismatch && isFields(value);
  return mayStandForOne ? write(standsFor(value)) : written;
}

function tagOf(value: object): unknown {
  return (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
}

/** Whether a value is a `Map`, of any realm. */
export function isMap(value: object): value is Map<unknown, unknown> {
  return value instanceof Map || tagOf(value) === 'Map';
}

/** Whether a value is a `Set`, of any realm. */
export function isSet(value: object): value is Set<unknown> {
  return tagOf(value) === 'Set';
}

/** Whether a value can stand for a list: an array, a Set, an ORM's collection. */
export function hasItems(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value && !isMap(value);
}

/** Whether a value has items that can be read only once, as a generator has. */
export function isIterator(value: unknown): value is Iterable<unknown> {
  return hasItems(value) && 'next' in value && typeof value.next === 'function';
}

/** Whether a value can stand for an object. A promise or a date would pass for one with no keys. */
export function hasKeys(value: unknown): value is Fields {
  if (!isFields(value) || isThenable(value)) return false;
  if (typeof value.getTime === 'function' && (value instanceof Date || isRealDate(value))) {
    return false;
  }
  return !isSet(value) && !ArrayBuffer.isView(value);
}

/** True only where `hasKeys` is, and `keyed` gives the value itself. */
export function surelyHasKeys(value: Code): Code {
  return js`${isFieldsCode(value)} && ${value}[Symbol.toStringTag] === undefined
    && ${value}.then === undefined && ${value}.getTime === undefined`;
}

/** What to read the keys of a value from. */
export function keyed(value: Fields): Fields {
  if (!isMap(value)) return value;
  return Object.fromEntries(Array.from(value, ([key, entry]) => [String(jsonOf(key)), entry]));
}

/** What to list free keys from. An entity's own keys are its ORM's, and its `toJSON` may hide some. */
export function freelyKeyed(value: Fields): Fields | undefined {
  const json = isMap(value) ? value : jsonOf(value);
  return hasKeys(json) ? keyed(json) : undefined;
}
