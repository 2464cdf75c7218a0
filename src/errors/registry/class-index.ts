import { isErrorClass, settingsOf } from '../base/class-settings.js';
import { isCode } from '../base/members.js';
import type { ErrorConstructorLike } from '../tools/create-error.js';
import { HttpError, httpErrorClass } from '../http-errors.js';
import { read } from '../../untrusted/properties.js';

interface IndexedClass {
  readonly Class: ErrorConstructorLike;
  readonly name: string;
  /** As text, since a code that comes from a URL is text. */
  readonly code: string | undefined;
  readonly declaresCode: boolean;
}

/** The name of any error class. */
export function nameOf(Class: ErrorConstructorLike): string {
  return isErrorClass(Class) ? settingsOf(Class).name : Class.name;
}

/** A registry's classes, by key, name and code, each of which leads to one class. */
export class ClassIndex {
  readonly #entries = new Map<string, IndexedClass>();

  /** Adds a class. Throws if another has its key, its name, or the code that it declares. */
  add(key: string, Class: ErrorConstructorLike): void {
    const entry = entryFor(Class);
    for (const [otherKey, other] of this.#entries) {
      if (other.Class === Class) continue;
      const shared = clashOf(entry, other) ?? (key === otherKey && `the key "${key}"`);
      if (!shared) continue;
      throw new TypeError(
        `The error classes ${other.name} and ${entry.name} both have ${shared}. Give each its own.`,
      );
    }
    this.#entries.set(key, entry);
  }

  /** Drops a key, or every key of the class that is found by this name or code. */
  remove(key: string): void {
    if (this.#entries.delete(key)) return;
    const Class = this.find(key);
    for (const [otherKey, entry] of this.#entries) {
      if (entry.Class === Class) this.#entries.delete(otherKey);
    }
  }

  /** The class with this key, name or code. */
  find(wanted: string | number): ErrorConstructorLike | undefined {
    const text = String(wanted);
    return this.#entries.get(text)?.Class ?? this.byName(text) ?? this.byCode(text);
  }

  /** The class with this name, the HTTP classes included. */
  byName(name: string): ErrorConstructorLike | undefined {
    return this.#first((entry) => entry.name === name) ?? httpClassNamed(name);
  }

  /** The class that declares this code, the HTTP classes included; else one that inherits it. */
  byCode(code: string): ErrorConstructorLike | undefined {
    return (
      this.#first((entry) => entry.declaresCode && entry.code === code) ??
      (/^\d{3}$/.test(code) ? httpErrorClass(Number(code)) : undefined) ??
      this.#first((entry) => entry.code === code)
    );
  }

  /** Each class once, in the order of adding. */
  list(): ErrorConstructorLike[] {
    return [...new Set([...this.#entries.values()].map(({ Class }) => Class))];
  }

  #first(test: (entry: IndexedClass) => boolean): ErrorConstructorLike | undefined {
    return [...this.#entries.values()].find(test)?.Class;
  }
}

/** The HTTP class with this name, or with this default key. */
function httpClassNamed(name: string): ErrorConstructorLike | undefined {
  const status = /^http(\d{3}|)error$/i.exec(name)?.[1];
  const Class = status === '' ? HttpError : httpErrorClass(Number(status));
  return Class && [Class.name, Class.name.toLowerCase()].includes(name) ? Class : undefined;
}

function entryFor(Class: ErrorConstructorLike): IndexedClass {
  if (isErrorClass(Class)) {
    const { name, code, declaresCode } = settingsOf(Class);
    return { Class, name, code: String(code), declaresCode };
  }
  const holder = [Class.prototype, Class].find((it) => isCode(read(it, 'code')));
  const declaresCode = holder !== undefined && Object.hasOwn(holder, 'code');
  return { Class, name: Class.name, code: holder && String(holder.code), declaresCode };
}

function clashOf(one: IndexedClass, other: IndexedClass): string | undefined {
  if (one.name !== '' && one.name === other.name) return `the name "${one.name}"`;
  const isOneCode = one.declaresCode && other.declaresCode && one.code === other.code;
  return isOneCode ? `the code "${one.code}"` : undefined;
}
