// Anything can be thrown, so these work on getters that throw and on revoked proxies too.

/** A proxy's prototypes may never end. */
const MOST_PROTOTYPES = 1000;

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

/** Whether a value is an object of no class: a literal of any realm, or what a parser makes. */
export function isPlain(value: unknown): value is Fields {
  return isFields(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null;
}

/** Whether an object inherits just what `{}` does, so that it can be output in place of a copy. */
export function isOrdinary(object: object): boolean {
  return Object.getPrototypeOf(object) === Object.prototype;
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

/** Whether the app's code returned something to wait for. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}

/** The prototypes of a value, nearest first, as far as they can be read. */
export function prototypesOf(value: unknown): object[] {
  const prototypes: object[] = [];
  try {
    let next = Object.getPrototypeOf(value) as object | null;
    while (next && prototypes.push(next) < MOST_PROTOTYPES) next = Object.getPrototypeOf(next);
  } catch {
    // `null`, `undefined` and a revoked proxy have none.
  }
  return prototypes;
}

/** Whether a value is of a class with this name, which may be in another realm or not imported. */
export function descendsFrom(value: unknown, name: string): boolean {
  return prototypesOf(value).some((it) => read(read(it, 'constructor'), 'name') === name);
}

/** A property's value, or `undefined` if it cannot be read. */
export function read(holder: unknown, key: string): unknown {
  try {
    return (holder as Fields | undefined)?.[key];
  } catch {
    return undefined;
  }
}

/** A property's value if it is a string. */
export function readText(holder: unknown, key: string): string | undefined {
  const value = read(holder, key);
  return typeof value === 'string' ? value : undefined;
}

/** The keys that `list` finds, or none if they cannot be listed. */
export function keysOf(holder: object, list: (holder: object) => string[] = Object.keys): string[] {
  try {
    return list(holder);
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
