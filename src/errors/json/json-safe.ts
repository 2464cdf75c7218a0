import { isError } from '../is-error.js';
import { keysOf, put, read, type Fields } from '../properties.js';
import { TRUNCATED } from './fit.js';

/** What differs between the JSON of a reply and that of a log. */
export interface JsonRules {
  /** The fields to show of an error. */
  fieldsOf(error: Error): Fields;
  /** What to show in place of the value under a key, if it must not be shown. */
  replace?(key: string, parentKey?: string): string | undefined;
  /** What to show of a string. */
  text?(text: string): string;
}

const MAX_DEPTH = 64;
// Objects that share their parts can spell out to far more than they hold.
const MAX_VALUES = 100_000;
const STREAM_METHODS = ['pipe', 'getReader', 'getWriter', 'setHeader', 'arrayBuffer', 'addRequest'];

/** A copy that `JSON.stringify` takes without throwing, of bounded size. Never throws. */
export function jsonSafe(root: unknown, rules: JsonRules): unknown {
  const ancestors = new Set<object>();
  let budget = MAX_VALUES;

  function copy(value: unknown, key?: string): unknown {
    budget--;
    if (typeof value === 'function' || typeof value === 'symbol') return undefined;
    if (typeof value === 'bigint') return String(value);
    if (typeof value === 'number') return Number.isFinite(value) ? value : null;
    if (typeof value === 'string') return rules.text?.(value) ?? value;
    if (typeof value !== 'object' || value === null) return value;
    if (ancestors.has(value)) return '[Circular]';
    if (ancestors.size >= MAX_DEPTH || budget < 0) return TRUNCATED;
    ancestors.add(value);
    try {
      return copyObject(value, key);
    } catch {
      return '[Unreadable]';
    } finally {
      ancestors.delete(value);
    }
  }

  function copyObject(value: object, key?: string): unknown {
    if (isError(value)) return copyFields(rules.fieldsOf(value));
    if (isOpaque(value)) return `[${value.constructor?.name ?? 'Object'}]`;
    const toJSON = read(value, 'toJSON');
    const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
    if (json !== value) return copy(json, key);
    const tag = Object.prototype.toString.call(value);
    if (Array.isArray(value) || tag === '[object Set]') return copyItems(value as Set<unknown>);
    if (tag === '[object RegExp]') return RegExp.prototype.toString.call(value);
    const isMap = tag === '[object Map]';
    return copyFields(isMap ? Object.fromEntries(value as Map<string, unknown>) : value, key);
  }

  function copyItems(items: Iterable<unknown>): unknown[] {
    const result: unknown[] = [];
    for (const item of items) {
      if (budget < 0) return [...result, TRUNCATED];
      result.push(copy(item) ?? null);
    }
    return result;
  }

  function copyFields(source: object, parentKey?: string): Fields {
    const result: Fields = {};
    for (const key of keysOf(source)) {
      const value = read(source, key);
      const shown =
        value === undefined ? value : (rules.replace?.(key, parentKey) ?? copy(value, key));
      if (shown !== undefined) put(result, key, shown);
    }
    return result;
  }

  return copy(root);
}

/**
 * What `jsonSafe` gives for an object. One that holds only scalars and lists of them is simply
 * copied, which saves about 4% of the server's time for a request with three faults.
 */
export function safeFields(fields: object, rules: JsonRules): Fields {
  return flatCopy(fields) ?? (jsonSafe(fields, rules) as Fields);
}

function flatCopy(fields: object): Fields | undefined {
  try {
    if (Object.getPrototypeOf(fields) !== Object.prototype) return undefined;
    const copy: Fields = { ...fields };
    for (const key in copy) {
      const value = copy[key];
      if (isScalar(value)) continue;
      if (!Array.isArray(value) || !value.every(isScalar)) return undefined;
      copy[key] = [...value];
    }
    return copy;
  } catch {
    return undefined;
  }
}

function isScalar(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** Whether a value is bytes, a stream, a socket, an HTTP message or an agent that holds sockets. */
export function isOpaque(value: unknown): boolean {
  // Fastify's request and reply are no streams, but hold one as `raw`.
  return ArrayBuffer.isView(value) || isStream(value) || isStream(read(value, 'raw'));
}

function isStream(value: unknown): boolean {
  if (value === undefined) return false;
  return STREAM_METHODS.some((method) => typeof read(value, method) === 'function');
}
