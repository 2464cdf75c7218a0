import { isErrorMember } from './members.js';
import { isInstance, prototypesOf, readText } from '../../untrusted/properties.js';

/** For each error that took another's class, the one on which that class's constructor ran. */
const originals = new WeakMap<Error, Error>();

/**
 * Makes an error an instance of `inner`'s class, which descends from its own. That class's
 * constructor cannot be run again, and a `#private` field cannot be copied. So a member of the class
 * that fails on the new error is run on the one that has those fields.
 */
export function takeClassOf(error: Error, inner: Error): void {
  const original = originals.get(inner) ?? inner;
  originals.set(error, original);
  const prototypes = prototypesOf(inner);
  const gained = prototypes.slice(0, prototypes.indexOf(Object.getPrototypeOf(error)));
  Object.setPrototypeOf(error, prototypes[0] ?? null);

  for (const prototype of gained.reverse()) {
    for (const [key, member] of membersOf(prototype)) {
      if (key === 'constructor') continue;
      for (const part of ['value', 'get', 'set'] as const) {
        const code: unknown = member[part];
        if (typeof code === 'function') member[part] = fallingBack(code, original);
      }
      Object.defineProperty(error, key, { ...member, enumerable: false, configurable: true });
    }
  }
  // Fields that are enumerable are merged as any inner error's are.
  for (const [key, field] of membersOf(original)) {
    const isHidden = typeof key === 'symbol' || (!field.enumerable && !isErrorMember(key));
    if (isHidden) Object.defineProperty(error, key, { ...field, configurable: true });
  }
}

function membersOf(holder: object): [string | symbol, PropertyDescriptor][] {
  return Reflect.ownKeys(holder).map((key) => [
    key,
    Object.getOwnPropertyDescriptor(holder, key) ?? {},
  ]);
}

function fallingBack(code: Function, original: Error): (...args: unknown[]) => unknown {
  return function (this: unknown, ...args) {
    const retry = (thrown: unknown): unknown => {
      if (lacksPrivateField(thrown)) return Reflect.apply(code, original, args);
      throw thrown;
    };
    try {
      const result: unknown = Reflect.apply(code, this, args);
      return isInstance(result, Promise) && code.constructor.name === 'AsyncFunction'
        ? result.catch(retry)
        : result;
    } catch (thrown) {
      return retry(thrown);
    }
  };
}

/** Engines, and compilers that rewrite such fields, all say so in one of these ways. */
function lacksPrivateField(thrown: unknown): boolean {
  return (
    readText(thrown, 'name') === 'TypeError' &&
    /private|Receiver must be an instance/i.test(readText(thrown, 'message') ?? '')
  );
}
