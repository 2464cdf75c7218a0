import { isError } from './is-error.js';
import { isFields, isOrdinary, keysOf, put, read, type Fields } from './properties.js';
import { ERROR_MEMBERS, TRUNCATED } from './truncate.js';

/** What differs between the JSON of a reply and that of a log. */
export interface JsonStyle {
  /** The fields to show of an error. With `isFull`, there is no room left for an object among them. */
  fieldsOf(error: Error, isFull: boolean): Fields;
  /** What to show in place of the value that `holder` has under a key, if not the value itself. */
  replace?(key: string, value: unknown, holder: object, parentKey?: string): string | undefined;
  /** The same for an item of a list that may be the value of the name before it. */
  replaceItem?(name: string, value: unknown, isPair: boolean, key?: string): string | undefined;
  /** What to show of a string or a key. */
  text?(text: string): string;
  /** Whether to show what `Headers`, `URLSearchParams` and `FormData` hold. */
  readonly opensParameters?: boolean;
  /** How many values to copy, if fewer than usual. A text then counts as several. */
  readonly maxValues?: number;
}

const MAX_DEPTH = 64;
// Objects that share their parts can spell out to far more than they hold.
const MAX_VALUES = 100_000;
// These are copied even so, lest one huge value crowd out the causes and the keys that follow it.
const SPARE_ERRORS = 64;
const SPARE_KEYS = 32;
const PARAMETER_TAG = /^\[object (?:Headers|URLSearchParams|FormData)]$/;
const STREAM_METHODS = ['pipe', 'getReader', 'getWriter', 'setHeader', 'arrayBuffer', 'addRequest'];

/** A copy that `JSON.stringify` takes without throwing, of bounded size. Never throws. */
export function jsonSafe(root: unknown, style: JsonStyle): unknown {
  const masks = 'replace' in style || 'replaceItem' in style || 'text' in style;
  return (!masks && !style.maxValues && flatCopy(root)) || deepCopy(root, style);
}

/** Most props and details are a few plain values. This takes a quarter off refusing a small body. */
function flatCopy(root: unknown): Fields | undefined {
  try {
    if (!isFields(root) || !isOrdinary(root) || 'toJSON' in root) return undefined;
    const copy = { ...root };
    const keys = Object.keys(copy);
    for (const key of keys) {
      const value = copy[key];
      const isList = Array.isArray(value) && value.length <= SPARE_KEYS && !('toJSON' in value);
      const items = isList ? (copy[key] = [...value]) : [value];
      if (!items.every(isJsonScalar)) return undefined;
    }
    return keys.length <= SPARE_KEYS ? copy : undefined;
  } catch {
    return undefined;
  }
}

function isJsonScalar(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function deepCopy(root: unknown, style: JsonStyle): unknown {
  const ancestors = new Set<object>();
  let budget = style.maxValues ?? MAX_VALUES;
  let spareErrors = SPARE_ERRORS;

  function copy(value: unknown, key?: string, isItem = false): unknown {
    budget--;
    if (typeof value === 'function' || typeof value === 'symbol') return undefined;
    if (typeof value === 'bigint') return String(value);
    if (typeof value === 'number') return Number.isFinite(value) ? value : null;
    if (typeof value === 'string') {
      if (style.maxValues) budget -= Math.min(value.length / 8, 32);
      return style.text?.(value) ?? value;
    }
    if (typeof value !== 'object' || value === null) return value;
    if (ancestors.has(value)) return '[Circular]';
    if (ancestors.size >= MAX_DEPTH) return TRUNCATED;
    if (budget < 0 && !(isError(value) && spareErrors-- > 0)) return TRUNCATED;
    ancestors.add(value);
    try {
      return copyObject(value, key, isItem);
    } catch {
      return '[Unreadable]';
    } finally {
      ancestors.delete(value);
    }
  }

  function copyObject(value: object, key: string | undefined, isItem: boolean): unknown {
    if (isError(value)) return copyFields(style.fieldsOf(value, budget < 0));
    if (isOpaque(value)) return `[${value.constructor?.name ?? 'Object'}]`;
    const toJSON = read(value, 'toJSON');
    const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
    if (json !== value) return copy(json, key);
    const tag = Object.prototype.toString.call(value);
    if (Array.isArray(value)) return copyItems(value, key, isItem && value.length === 2);
    if (tag === '[object Set]') return copyItems(value as Set<unknown>, key, false);
    if (tag === '[object RegExp]') return copy(RegExp.prototype.toString.call(value));
    if (tag === '[object String]') return copy(String.prototype.valueOf.call(value));
    const isParameters = style.opensParameters && PARAMETER_TAG.test(tag);
    if (!isParameters && tag !== '[object Map]') return copyFields(value, key);
    const fields = Object.fromEntries(value as Map<string, unknown>);
    return copyFields(fields, isParameters ? 'params' : key);
  }

  function copyItems(
    items: Iterable<unknown>,
    key: string | undefined,
    isPair: boolean,
  ): unknown[] {
    const result: unknown[] = [];
    let name: string | undefined;
    for (const item of items) {
      if (budget < 0) return [...result, TRUNCATED];
      const replaced = name && style.replaceItem?.(name, item, isPair, key);
      name = result.length % 2 === 0 && typeof item === 'string' ? item : undefined;
      result.push(replaced || (copy(item, key, true) ?? null));
    }
    return result;
  }

  function copyFields(holder: object, parentKey?: string): Fields {
    const result: Fields = {};
    let count = 0;
    for (const key of keysOf(holder)) {
      if (++count > SPARE_KEYS && budget < 0 && !ERROR_MEMBERS.test(key)) {
        result[TRUNCATED] = true;
        continue;
      }
      const value = read(holder, key);
      if (value === undefined) continue;
      const replaced = style.replace?.(key, value, holder, parentKey);
      if (replaced !== undefined) budget--;
      const shown = replaced ?? copy(value, key);
      if (shown !== undefined) put(result, style.text?.(key) ?? key, shown);
    }
    return result;
  }

  return copy(root);
}

/** `jsonSafe` for what a client may read: nothing is shown of an error within it. */
export function asJson(value: unknown): unknown {
  return jsonSafe(value, { fieldsOf: () => ({}) });
}

/** Whether a value is bytes, a stream, a socket, an HTTP message or an agent that holds sockets. */
export function isOpaque(value: unknown): boolean {
  // Fastify's request and reply are no streams, but hold one as `raw`.
  return ArrayBuffer.isView(value) || isStream(value) || isStream(read(value, 'raw'));
}

function isStream(value: unknown): boolean {
  return STREAM_METHODS.some((method) => typeof read(value, method) === 'function');
}
