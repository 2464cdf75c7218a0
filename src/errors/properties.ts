// Anything can be thrown, so these work on getters that throw and on revoked proxies too.

/** An object with keys of any name. */
export type Fields = Record<string, unknown>;

/** Whether a value is an object and no array. */
export function isFields(value: unknown): value is Fields {
  try {
    return typeof value === 'object' && value !== null && !Array.isArray(value);
  } catch {
    return false;
  }
}

/** `instanceof` that never throws. */
export function isInstance<T>(
  value: unknown,
  Class: abstract new (...args: never) => T,
): value is T {
  try {
    return value instanceof Class;
  } catch {
    return false;
  }
}

/** A property's value, or `undefined` if it cannot be read. */
export function read(source: unknown, key: string): unknown {
  try {
    return (source as Fields | undefined)?.[key];
  } catch {
    return undefined;
  }
}

/** A property's value if it is a string. */
export function readText(source: unknown, key: string): string | undefined {
  const value = read(source, key);
  return typeof value === 'string' ? value : undefined;
}

/** The keys that `list` finds, or none if they cannot be listed. */
export function keysOf(source: object, list: (source: object) => string[] = Object.keys): string[] {
  try {
    return list(source);
  } catch {
    return [];
  }
}

/** Sets an own property, whatever setter the prototype has under that key. */
export function define(target: object, key: string, value: unknown, enumerable = false): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** Sets an own, enumerable property. It assigns where it can, as `define` is several times slower. */
export function put(target: object, key: string, value: unknown): void {
  if (key in target) define(target, key, value, true);
  else (target as Fields)[key] = value;
}
