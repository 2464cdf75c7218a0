import { addBoundStatic } from './bound-static.js';
import { declareClass } from './class-settings.js';
import { addOptionAccessors } from './option-accessors.js';
import type { ErrorHeaders, ErrorLogLevel, ErrorProps, InstanceOptions } from './options.js';
import type { DescribesProps } from './props-scheme.js';
import { subclass, withPropsScheme } from './subclass.js';
import type { AnyErrorClass, ErrorArguments, Subclass, SubclassOptions } from './types.js';
import type { Takes, WithProps } from './types.js';
import { chainOf, joinMessages, joinStacks, mergedMeta } from './chain.js';
import { construct, prepare } from './construction.js';
import { addInspection } from './inspection.js';
import { normalize } from './instantiate.js';
import { errorOf } from './of.js';
import { stateOf } from './state.js';
import { reviveAs } from './revive.js';
import type { ErrorPlugin } from './plugin-types.js';
import { linesOf, ownFace, type ErrorJSON } from './faces.js';

/** They are methods here, so that an override is as free in its parameters as that of a method. */
interface Statics {
  subclass<
    Parent extends AnyErrorClass,
    Name extends string,
    Props = unknown,
    const Plugin extends ErrorPlugin = never,
    Custom extends AnyErrorClass<Parent['prototype']> = Parent,
  >(
    this: Parent,
    name: Name,
    options?: SubclassOptions<Parent, Props, Plugin, Custom>,
  ): Subclass<Custom, Name, Props, Plugin>;
  withProps<Props extends ErrorProps>(
    scheme?: DescribesProps<Props>,
  ): WithProps<typeof BaseError, Props>;
  of<Class extends AnyErrorClass>(
    this: Class & ({} extends Class['~takes']['props'] ? unknown : 'needs its props: use new'),
    ...args: unknown[]
  ): Class['prototype'];
  normalize<Class extends AnyErrorClass, Unknown extends AnyErrorClass = Class>(
    this: Class,
    value: unknown,
    Unknown?: Unknown,
  ): Class['prototype'] | Unknown['prototype'];
  parse<Class extends AnyErrorClass>(this: Class, json: unknown): Class['prototype'];
}

/**
 * The root of every error class. `props` are for the client, `meta` is for the logs, and a prop
 * whose name starts with `_` is for code alone.
 */
export class BaseError extends Error {
  /** Exists in the types alone. */
  declare static readonly '~takes': Takes<InstanceOptions, {}, {}>;

  /** What clients branch on. */
  declare readonly code: string | number;
  /** The HTTP status. */
  declare readonly status: number;
  /** Another name for `status`. */
  declare readonly statusCode: number;
  /** Why it happens. */
  declare readonly explanation?: string;
  /** What to do about it. */
  declare readonly response?: string;
  /** Its kind, such as `notFound`. Never sent. */
  declare readonly type?: string;
  /** The class's props and the instance's. Each is also a property of the error. */
  declare readonly props: Readonly<Record<string, unknown>>;
  /** Headers for the reply. */
  declare readonly headers: ErrorHeaders;
  /** Whether its own text and props reach the client. */
  declare readonly expose: boolean;
  /** The level at which it is logged, or `false`. */
  declare readonly logLevel: ErrorLogLevel;
  /** Whether its class collects stack frames. */
  declare readonly captureStackTrace: boolean;
  /** The RFC 9457 `type` URI. */
  declare readonly problemType?: string;
  /** Whether its class merges a cause in. */
  declare readonly mergeCause: boolean;
  /** What joins `fullMessage`. */
  declare readonly messageConnector: string;
  /** What joins `fullStack`. */
  declare readonly stackSeparator: string;
  /** The inner error. */
  declare cause?: Error;
  /** The errors that it aggregates. */
  declare readonly errors?: Error[];

  /** Takes `(message?, options?)`, or `({ message, ...options })` whose other keys become props. */
  constructor(...args: ErrorArguments);
  // @ts-expect-error `construct` makes the native error, as `super` would.
  constructor(first?: unknown, second?: unknown) {
    return construct(new.target, prepare(new.target, first, second)) as BaseError;
  }

  /** Makes a class that inherits every option of this one but `code`. */
  declare static subclass: Statics['subclass'];
  /** Whoever makes one must give these props. A scheme, in place of a type, also documents them. */
  declare static withProps: Statics['withProps'];
  /** Makes one from `(cause?, meta?, format?, ...args, cause?)`. The format is sprintf's. */
  declare static of: Statics['of'];
  /** An instance of this class as it is; anything else as the cause of a new `Unknown`. */
  declare static normalize: Statics['normalize'];
  /** The error back from `toJSON` or `errorToJSON`, as this class's descendant of that name. */
  declare static parse: Statics['parse'];

  /** Data for the logs, merged along the chain of causes. The outer wins. */
  get meta(): Record<string, unknown> {
    return mergedMeta(this);
  }

  set meta(meta: Record<string, unknown>) {
    stateOf(this).meta = meta;
  }

  /** The error that was passed in as `cause`. */
  get root(): Error | undefined {
    return stateOf(this).inner;
  }

  /** The innermost cause. */
  get rootCause(): Error | undefined {
    return stateOf(this).inner && chainOf(this).at(-1);
  }

  /** The messages of the chain, outer first. */
  get fullMessage(): string {
    return joinMessages(this, this.messageConnector);
  }

  /** The stacks of the chain, outer first. */
  get fullStack(): string {
    return joinStacks(this, this.stackSeparator);
  }

  /** Its name and message, code, explanation, response and props, a line each. */
  override toString(): string {
    const { explanation, response, code, message } = this;
    return linesOf({ ...ownFace(this), code, message, explanation, response }).join('\n');
  }

  /** Its own text and props, exposed or not; never a stack, meta or anything of a cause. */
  toJSON(): ErrorJSON {
    const { props, ...members } = ownFace(this);
    return { ...members, ...props };
  }
}

declareClass(BaseError, 'BaseError');
addOptionAccessors(BaseError.prototype);
addInspection(BaseError.prototype);
addBoundStatic(BaseError, 'subclass', (Class, [name, options]) =>
  subclass(Class, name as string, options as never),
);
addBoundStatic(BaseError, 'withProps', (Class, given) =>
  given.length === 0 ? Class : withPropsScheme(Class, given[0]),
);
addBoundStatic(BaseError, 'of', errorOf);
// `values.map(E.normalize)` passes an index after each value.
addBoundStatic(BaseError, 'normalize', (Class, [value, Unknown], above) =>
  normalize(Class, value, typeof Unknown === 'function' ? (Unknown as never) : Class, above),
);
addBoundStatic(BaseError, 'parse', (Class, [json], above) => reviveAs(Class, json, above));
