import type { BaseError } from './base-error.js';
import type { ErrorClass } from './types.js';

/** What a plugin's hook gets as its first argument. A static method gets no `error`. */
export interface ErrorPluginInfo<Options = unknown> {
  readonly error: BaseError;
  /** What `getOptions` made of the class's, the instance's and the call's options. */
  readonly options: Options;
  readonly ErrorClass: ErrorClass;
  /** `ErrorClass` and its descendants. */
  readonly ErrorClasses: readonly ErrorClass[];
  /** The same for any value, which is normalised first. */
  readonly errorInfo: (value: unknown) => Omit<ErrorPluginInfo<Options>, 'errorInfo'>;
}

/** A plugin, under the contract of modern-errors. */
export interface ErrorPlugin {
  /** The key of its options. */
  readonly name: string;
  /** Checks and completes its options. `full` is false while an instance may still add to them. */
  readonly getOptions?: (options: never, full: boolean) => unknown;
  /** Whether a method's last argument is options. Default: yes, if there is a `getOptions`. */
  readonly isOptions?: (argument: never) => boolean;
  /** Properties for each new error; `message` and `stack` may be among them. */
  readonly properties?: (info: never) => object;
  /** Methods of each error. Each is also a static method that takes the error first. */
  readonly instanceMethods?: Readonly<Record<string, (info: never, ...args: never[]) => unknown>>;
  readonly staticMethods?: Readonly<Record<string, (info: never, ...args: never[]) => unknown>>;
}

type Intersection<Union> = (Union extends unknown ? (all: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

type OptionsOfPlugin<Plugin> = Plugin extends {
  getOptions: (options: infer O, full: never) => unknown;
}
  ? O
  : never;

/** A plugin's methods as they are called: `Lead` in place of `info`, and its options last. */
type Methods<Plugin, Kind extends string, Lead extends unknown[] = []> =
  Plugin extends Record<Kind, infer Hooks>
    ? {
        [K in keyof Hooks]: Hooks[K] extends (info: never, ...args: infer Args) => infer Result
          ? (...args: [...Lead, ...Args] | [...Lead, ...Args, OptionsOfPlugin<Plugin>]) => Result
          : never;
      }
    : {};

type Properties<Plugin> = Plugin extends { properties: (info: never) => infer Added }
  ? { [K in Exclude<keyof Added, 'message' | 'stack'>]: Added[K] }
  : {};

/** The options that these plugins add to a class and to its constructor. */
export type PluginOptions<Plugin extends ErrorPlugin> = {
  [P in Plugin as string extends P['name'] ? never : P['name']]?: OptionsOfPlugin<P>;
};

/** What these plugins add to an instance. */
export type PluginMembers<Plugin> = Intersection<
  Plugin extends unknown ? Methods<Plugin, 'instanceMethods'> & Properties<Plugin> : never
>;

/** What these plugins add to a class. */
export type PluginStatics<Plugin> = Intersection<
  Plugin extends unknown
    ? Methods<Plugin, 'staticMethods'> & Methods<Plugin, 'instanceMethods', [error: unknown]>
    : never
>;
