import { define } from './properties.js';

/** Sets a key as an own property. Assignment to `__proto__` would change the prototype instead. */
export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else define(object, key, value, true);
}

/** The value under a key that `Object.keys` would list, else `undefined`. */
export function getOwn(object: Record<string, unknown>, key: string): unknown {
  const value = object[key];
  return value !== undefined && Object.prototype.propertyIsEnumerable.call(object, key)
    ? value
    : undefined;
}
