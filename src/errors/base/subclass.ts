import { construct, furnish, prepare } from './construction.js';
import { rootOf } from './instantiate.js';
import { addMethods, checkPlugins } from './plugin-setup.js';
import type { ErrorPlugin } from './plugin-types.js';
import { resolveOptions } from './plugins.js';
import { isFields, type Fields } from '../../untrusted/properties.js';
import { checkClassOptions } from './class-options.js';
import { declareClass, declareProps, settingsOf } from './class-settings.js';
import { readPropsScheme } from './props-scheme.js';
import type { AnyErrorClass } from './types.js';

/** The classes with no constructor or field of anyone else's between them and `BaseError`. */
const direct = new WeakSet<AnyErrorClass>();

/** Checks the arguments of `subclass`, and makes the class. */
export function subclass(Parent: AnyErrorClass, name: string, options: Fields = {}): AnyErrorClass {
  if (typeof name !== 'string' || name === '' || !isFields(options)) {
    throw new TypeError(`Write ${Parent.name}.subclass('SomeName', { ...options }).`);
  }
  const { plugins: listed, custom, ...classOptions } = options;
  const { plugins: inherited, stated } = settingsOf(Parent);
  const added = (Array.isArray(listed) ? (listed as ErrorPlugin[]) : []).filter(
    (plugin) => !inherited.includes(plugin),
  );
  const plugins = [...inherited, ...added];
  const pluginNames = plugins.map((plugin) => plugin?.name);
  checkPlugins(name, plugins);
  checkClassOptions(name, options, pluginNames);
  for (const plugin of plugins) resolveOptions(plugin, [stated, classOptions], false);
  const Base = (custom ?? Parent) as AnyErrorClass;
  if (custom && !(Base.prototype instanceof Parent)) {
    throw new TypeError(`${name}: the "custom" class must extend ${Parent.name}.`);
  }

  const Class = extend(Base, name, classOptions, added);
  for (const plugin of added) addMethods(Class, plugin);
  return Class;
}

/** Makes a class from options that are known to be good. */
export function extend(
  Parent: AnyErrorClass,
  name: string,
  options: Fields,
  plugins?: ErrorPlugin[],
): AnyErrorClass {
  const Class = classBelow(Parent);
  declareClass(Class, name, options, plugins);
  return Class;
}

/** `Parent.withProps(scheme)`. It makes a class, since other classes may extend `Parent` too. */
export function withPropsScheme(Parent: AnyErrorClass, scheme: unknown): AnyErrorClass {
  const { name, propsScheme: known } = settingsOf(Parent);
  const propsScheme = readPropsScheme(name, scheme, known);
  const Class = classBelow(Parent);
  declareProps(Class, propsScheme);
  return Class;
}

function classBelow(Parent: AnyErrorClass): AnyErrorClass {
  const Base = Parent as unknown as ErrorConstructor;
  // Each constructor on the way is a frame for the engine to walk, so those that do nothing are
  // skipped. That saves a frameless HTTP error about a quarter of its cost.
  const isDirect = direct.has(Parent) || Parent === rootOf(Parent);
  const Class = (isDirect
    ? class extends Base {
        /* oxlint-disable constructor-super */
        // @ts-expect-error `construct` makes the native error, as `super` would.
        constructor(first: unknown, second: unknown) {
          const prepared = prepare(new.target as never, first, second);
          if (!prepared.framed) return construct(new.target as never, prepared);
          // As `construct` does, but with one frame less to walk: that saves a tenth of the cost.
          return furnish(Reflect.construct(Error, prepared.nativeArguments, new.target), prepared);
        }
      }
    : class extends Base {}) as unknown as AnyErrorClass;
  if (isDirect) direct.add(Class);
  return Class;
}
