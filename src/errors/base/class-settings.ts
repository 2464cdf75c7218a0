import type { ErrorPlugin } from './plugin-types.js';
import { isFields, isPlain, type Fields } from '../../untrusted/properties.js';
import { isErrorStatus, toStatus } from './members.js';
import type { ClassOptions, ErrorHeaders } from './options.js';
import type { PropsScheme } from './props-scheme.js';
import type { AnyErrorClass } from './types.js';

/** A class's options, merged with its ancestors' once, so that making an error looks up nothing. */
export interface ClassSettings {
  readonly name: string;
  readonly code: string | number;
  /** False for a plain `extends`, which only shares its parent's code. */
  readonly declaresCode: boolean;
  readonly status: number;
  readonly message: string;
  readonly plugins: readonly ErrorPlugin[];
  /** What the class or an ancestor stated, plugins' options included, with no default filled in. */
  readonly stated: Readonly<ClassOptions & Fields>;
  /** The public props that `withProps` was given a scheme for. */
  readonly propsScheme: PropsScheme | undefined;
  /** The classes that `subclass` made below this one, at any depth. */
  readonly descendants: AnyErrorClass[];
}

const settingsByClass = new WeakMap<object, ClassSettings>();

/** Whether a value is `BaseError` or one of its descendants. */
export function isErrorClass(value: unknown): value is AnyErrorClass {
  if (typeof value !== 'function') return false;
  return settingsByClass.has(value) || isErrorClass(Object.getPrototypeOf(value));
}

/** The settings of one of our classes. Those of a plain `extends` are made on first use. */
export function settingsOf(Class: object): ClassSettings {
  return settingsByClass.get(Class) ?? adoptClass(Class as AnyErrorClass);
}

/** Gives a class its name and options. `BaseError` alone has no parent. */
export function declareClass(
  Class: AnyErrorClass,
  name: string,
  options: ClassOptions & Fields = {},
  plugins: readonly ErrorPlugin[] = [],
): void {
  const Parent: unknown = Object.getPrototypeOf(Class);
  const parent = isErrorClass(Parent) ? settingsOf(Parent) : undefined;
  const { code = codeFor(name), statusCode, status = statusCode, ...rest } = options;
  const ownStatus = toStatus(status) ?? (isErrorStatus(code) ? code : undefined);
  const stated = layer(parent?.stated, { ...rest, status: ownStatus }) as ClassSettings['stated'];
  settle(Class, {
    name,
    code,
    declaresCode: true,
    status: stated.status ?? 500,
    message: stated.message ?? defaultMessage(name),
    plugins: [...(parent?.plugins ?? []), ...plugins],
    stated,
    propsScheme: parent?.propsScheme,
    descendants: [],
  });
}

/** Makes a class the same as its parent in all but the scheme of its props. */
export function declareProps(Class: AnyErrorClass, propsScheme: PropsScheme): void {
  settle(Class, { ...settingsOf(Object.getPrototypeOf(Class)), propsScheme, descendants: [] });
}

function settle(Class: AnyErrorClass, settings: ClassSettings): void {
  const Parent: unknown = Object.getPrototypeOf(Class);
  Object.defineProperty(Class, 'name', { value: settings.name, configurable: true });
  settingsByClass.set(Class, settings);
  // A class in between, such as a `custom` one, must not hide this one from its ancestors.
  for (let Above = Parent; isErrorClass(Above); Above = Object.getPrototypeOf(Above)) {
    settingsOf(Above).descendants.push(Class);
  }
}

/** A class, then every class that `subclass` made below it, oldest first. */
export function familyOf(Class: AnyErrorClass): AnyErrorClass[] {
  return [Class, ...settingsOf(Class).descendants];
}

/** Options over inherited ones: plain objects are merged key by key, and `undefined` is skipped. */
export function layer(below: Fields | undefined, above: Fields | undefined): Fields {
  const merged = { ...below };
  for (const [key, value] of Object.entries(above ?? {})) {
    if (value === undefined) continue;
    const old = merged[key];
    if (key === 'headers') merged[key] = layerHeaders(old as ErrorHeaders, value as ErrorHeaders);
    else merged[key] = isPlain(value) ? { ...(isPlain(old) ? old : {}), ...value } : value;
  }
  return merged;
}

/** Headers over inherited ones, whose names match in any case. */
export function layerHeaders(below?: ErrorHeaders, above?: ErrorHeaders): ErrorHeaders {
  if (!below && !above) return {};
  const entries = Object.entries({ ...below, ...(isFields(above) && above) });
  return Object.fromEntries(new Map(entries.map((e) => [e[0].toLowerCase(), e])).values());
}

function adoptClass(Class: AnyErrorClass): ClassSettings {
  const parent = settingsOf(Object.getPrototypeOf(Class));
  const name = isNamedByParent(Class) ? parent.name : Class.name;
  const settings: ClassSettings = {
    ...parent,
    name,
    declaresCode: parent.declaresCode && name === parent.name,
    message: parent.stated.message ?? defaultMessage(name),
    descendants: [],
  };
  settingsByClass.set(Class, settings);
  return settings;
}

/**
 * In `class Gone extends X.subclass('Gone')` the name in quotes counts, since a minifier renames the
 * class. Only its source tells that form from a class below one that `subclass` made elsewhere.
 */
function isNamedByParent(Class: AnyErrorClass): boolean {
  return (
    Class.name === '' || /^class\b[^{]*\.subclass\(/.test(Function.prototype.toString.call(Class))
  );
}

function defaultMessage(name: string): string {
  return `An unexpected ${name} occurred.`;
}

function codeFor(name: string): string {
  return name
    .replace(/(?<=.)Error$/, '')
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[\s.-]+/g, '_')
    .toUpperCase();
}
