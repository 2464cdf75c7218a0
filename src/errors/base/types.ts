import type { BaseError } from './base-error.js';
import type { ErrorPlugin, PluginMembers, PluginOptions, PluginStatics } from './plugin-types.js';
import type { ClassOptions, ErrorProps, InstanceOptions } from './options.js';
import type { DescribesProps } from './props-scheme.js';

/** `BaseError` or any class below it, whatever its constructor takes. */
export interface AnyErrorClass<Instance extends BaseError = BaseError> {
  new (...args: never): Instance;
  readonly prototype: Instance;
  readonly '~takes': Takes;
}

/**
 * Makes two classes distinct types. An instance has one for each of its ancestors, so it is
 * assignable to them all. It exists in the types alone.
 */
export interface Lineage<Name extends string> {
  readonly '~lineage': Record<Name, true>;
}

/** What a class takes. It exists in the types alone, and is handed down by `subclass`. */
export interface Takes<Options = unknown, Props = unknown, Plugins = unknown> {
  /** The options of its constructor. */
  readonly options: Options;
  /** The props that `withProps` demands. */
  readonly props: Props;
  /** Its plugins' options. */
  readonly plugins: Plugins;
}

/** The object form of a constructor's arguments. Keys that are no option become props. */
export type ErrorFields = InstanceOptions & {
  message?: string;
  [prop: string]: unknown;
} & { [K in 'name' | 'code' | 'stack' | 'traceId' | 'type' | 'title' | 'detail']?: never };

/** The constructor refuses an object of props alone, which may be a row passed by mistake. */
type SomeOption =
  | { message: string }
  | { [K in keyof InstanceOptions]-?: Record<K, unknown> }[keyof InstanceOptions];

/** The arguments of an error's constructor. */
export type ErrorArguments<Options = InstanceOptions, Props = {}> = {} extends Props
  ? | [message?: string, options?: Options & { props?: Props }]
    | [fields: ErrorFields & Partial<Props>, options?: undefined]
  : | [message: string | undefined, options: Options & { props: Props }]
    | [fields: ErrorFields & ((Props & SomeOption) | { props: Props }), options?: undefined];

/** A class that `subclass` made. */
export interface ErrorClass<
  Instance extends BaseError = BaseError,
  T extends Takes = Takes<InstanceOptions, {}, {}>,
> extends Pick<typeof BaseError, 'subclass' | 'of' | 'normalize' | 'parse'> {
  new (...args: ErrorArguments<T['options'], T['props']>): Instance;
  readonly prototype: Instance;
  readonly '~takes': T;
  /** Whoever makes one must give these props. A scheme, in place of a type, also documents them. */
  withProps<Props extends ErrorProps>(scheme?: DescribesProps<Props>): WithProps<this, Props>;
}

/** The options of `Parent.subclass`, with the parts that shape the new class's type. */
export type SubclassOptions<
  Parent extends AnyErrorClass,
  Props,
  Plugin extends ErrorPlugin,
  Custom,
> = ClassOptions & {
  props?: Props;
  /** Plugins, beside the parent's. */
  plugins?: readonly Plugin[];
  /** A class that extends the parent, with methods or a constructor of your own. */
  custom?: Custom;
} & NoInfer<Parent['~takes']['plugins'] & PluginOptions<Plugin>>;

/** The class that `subclass` makes from `Base`: the parent, or the `custom` class. */
export type Subclass<
  Base extends AnyErrorClass,
  Name extends string,
  Props = unknown,
  Plugin extends ErrorPlugin = never,
> = [Plugin] extends [never]
  ? StaticsOf<Base> &
      ErrorClass<
        Base['prototype'] & Lineage<Name> & Props,
        Takes<OptionsOf<Base>, Base['~takes']['props'], Base['~takes']['plugins']>
      >
  : PluginStatics<Plugin> &
      StaticsOf<Base> &
      ErrorClass<
        PluginMembers<Plugin> & Base['prototype'] & Lineage<Name> & Props,
        Takes<
          OptionsOf<Base> & PluginOptions<Plugin>,
          Base['~takes']['props'],
          Base['~takes']['plugins'] & PluginOptions<Plugin>
        >
      >;

/** The class that `withProps` gives. */
export type WithProps<Base extends AnyErrorClass, Props> = StaticsOf<Base> &
  ErrorClass<
    Base['prototype'] & Props,
    Takes<OptionsOf<Base>, Base['~takes']['props'] & Props, Base['~takes']['plugins']>
  >;

/** The static members that a plugin, a `custom` class or a plain `extends` added. */
type StaticsOf<Base, Keys extends keyof Base = Exclude<keyof Base, keyof typeof BaseError>> = [
  Keys,
] extends [never]
  ? unknown
  : { [K in Keys]: Base[K] };

/** A constructor's options: its own if the class wrote one, else the inherited. */
type OptionsOf<Base extends AnyErrorClass> = Base extends new (...args: infer Args) => unknown
  ? [Args[0]] extends [string | undefined]
    ? Base['~takes']['options'] & ('1' extends keyof Args ? NonNullable<Args[1]> : unknown)
    : Base['~takes']['options']
  : never;
