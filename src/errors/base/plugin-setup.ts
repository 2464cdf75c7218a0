import { isClassOption } from './class-options.js';
import { addBoundStatic } from './bound-static.js';
import { isErrorMember } from './members.js';
import type { AnyErrorClass } from './types.js';
import { isInstanceOption } from './arguments.js';
import { normalize } from './instantiate.js';
import { define, isFields, isInstance, readText } from '../../untrusted/properties.js';
import type { ErrorPlugin } from './plugin-types.js';
import { infoFor } from './plugins.js';

type Hook = (info: never, ...args: never[]) => unknown;

const FIXED_STATICS = ['subclass', 'withProps', 'of', 'normalize', 'prototype'];

/** Throws a `TypeError` for a plugin that is malformed, or that clashes with another or with us. */
export function checkPlugins(className: string, plugins: readonly ErrorPlugin[]): void {
  const names = new Set<string>();
  const owners = new Map<string, string>();
  for (const plugin of plugins) {
    const name = readText(plugin, 'name');
    if (!name || !isFields(plugin as unknown)) {
      throw new TypeError(`${className}: a plugin must be an object with a name.`);
    }
    const refuse = (reason: string): never => {
      throw new TypeError(`${className}: the plugin "${name}" ${reason}.`);
    };
    if (isClassOption(name) || isInstanceOption(name)) refuse('has the name of an option');
    if (names.has(name)) refuse('is there twice');
    names.add(name);

    for (const hook of ['getOptions', 'isOptions', 'properties'] as const) {
      if (plugin[hook] && typeof plugin[hook] !== 'function') refuse(`needs a function as ${hook}`);
    }
    for (const [key, hook] of Object.entries({
      ...plugin.instanceMethods,
      ...plugin.staticMethods,
    })) {
      if (typeof hook !== 'function') refuse(`needs a function as ${key}`);
      if (isFixed(key)) refuse(`cannot replace "${key}"`);
      if (owners.has(key)) refuse(`defines "${key}", as "${owners.get(key)}" does`);
      owners.set(key, name);
    }
  }
}

/** Adds a plugin's methods to a class, from which its descendants inherit them. */
export function addMethods(Class: AnyErrorClass, plugin: ErrorPlugin): void {
  for (const [key, hook] of Object.entries(plugin.instanceMethods ?? {})) {
    define(Class.prototype, key, function (this: unknown, ...args: unknown[]): unknown {
      if (isInstance(this, Class)) return call(plugin, hook, this, args);
      throw new TypeError(`Call ${key}() on an error: error.${key}().`);
    });
    addBoundStatic(Class, key, (Receiver, [value, ...args], above) =>
      call(plugin, hook, normalize(Receiver, value, Receiver, above), args),
    );
  }
  for (const [key, hook] of Object.entries(plugin.staticMethods ?? {})) {
    addBoundStatic(Class, key, (Receiver, args) => call(plugin, hook, Receiver, args));
  }
}

function isFixed(key: string): boolean {
  return FIXED_STATICS.includes(key) || (isErrorMember(key) && key !== 'toJSON');
}

function call(
  plugin: ErrorPlugin,
  hook: Hook,
  subject: AnyErrorClass | Error,
  args: unknown[],
): unknown {
  const { name, getOptions, isOptions = () => getOptions !== undefined } = plugin;
  const endsInOptions = args.length > 0 && isOptions(args.at(-1) as never);
  const callOptions = endsInOptions ? { [name]: args.pop() } : {};
  return hook(infoFor(plugin, subject, callOptions), ...(args as never[]));
}
