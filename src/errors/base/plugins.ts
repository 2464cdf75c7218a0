// Runs plugins' hooks. `plugin-setup.ts` checks them and adds their methods to a class.
import { familyOf, layer, settingsOf } from './class-settings.js';
import { setProp } from './members.js';
import type { AnyErrorClass } from './types.js';
import { normalize } from './instantiate.js';
import { rewrite } from './stack.js';
import { stateOf, type ErrorState } from './state.js';
import { define, isFields, type Fields } from '../../untrusted/properties.js';
import { textOf } from './to-error.js';
import type { ErrorPlugin } from './plugin-types.js';

/** Each instance's plugin options, in the shape that modern-errors-serialize reads. */
const instancesData = new WeakMap<Error, { pluginsOpts: Fields }>();

/** What `getOptions` makes of a plugin's options, each layer over the one before. */
export function resolveOptions(plugin: ErrorPlugin, layers: Fields[], full: boolean): unknown {
  const { name, getOptions } = plugin;
  const own = layers.map((options) => ({ [name]: options[name] }));
  const options = own.reduce(layer, {})[name];
  if (!getOptions) {
    if (options === undefined) return undefined;
    throw new TypeError(`The plugin "${name}" takes no options.`);
  }
  try {
    return getOptions(options as never, full);
  } catch (cause) {
    throw new TypeError(`Invalid "${name}" options: ${textOf(cause)}`, { cause });
  }
}

/** The first argument of a hook, for a class or for one of its instances. */
export function infoFor(
  plugin: ErrorPlugin,
  subject: AnyErrorClass | Error,
  callOptions: Fields = {},
): never {
  const info = plainInfoFor(plugin, subject, callOptions);
  const errorInfo = (value: unknown): object => {
    const error = normalize(info.ErrorClass, value, info.ErrorClass, errorInfo);
    return plainInfoFor(plugin, error, callOptions);
  };
  define(info, 'instancesData', instancesData);
  return Object.assign(info, { errorInfo }) as never;
}

/** Gives a new error what the `properties` of these plugins return. */
export function applyPlugins(
  error: Error,
  { settings, options }: ErrorState,
  plugins: readonly ErrorPlugin[],
): void {
  const given = settings.plugins.filter(({ name }) => options[name] !== undefined);
  const pluginsOpts = Object.fromEntries(given.map(({ name }) => [name, options[name]]));
  instancesData.set(error, { pluginsOpts });

  for (const plugin of plugins) {
    const { properties } = plugin;
    if (!properties) continue;
    const added = properties(infoFor(plugin, error));
    if (!isFields(added)) {
      throw new TypeError(`The plugin "${plugin.name}" must return an object from properties().`);
    }
    const { message, stack, ...rest } = added;
    if (typeof stack === 'string') define(error, 'stack', stack);
    if (typeof message === 'string') rewrite(error, message);
    for (const [key, value] of Object.entries(rest)) setProp(error, key, value);
  }
}

function plainInfoFor(
  plugin: ErrorPlugin,
  subject: AnyErrorClass | Error,
  callOptions: Fields,
): Fields & { ErrorClass: AnyErrorClass } {
  const error = typeof subject === 'function' ? undefined : subject;
  const ErrorClass = (error ? error.constructor : subject) as AnyErrorClass;
  const layers = [settingsOf(ErrorClass).stated, error ? stateOf(error).options : {}, callOptions];
  return {
    ...(error && { error }),
    options: resolveOptions(plugin, layers, true),
    ErrorClass,
    ErrorClasses: familyOf(ErrorClass),
  };
}
