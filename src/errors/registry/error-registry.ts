/* oxlint-disable typescript/unbound-method -- a method is passed only to mark where a stack is cut */
import { BaseError } from '../base/base-error.js';
import { isClassOption, optionMeantBy } from '../base/class-options.js';
import { isErrorClass, settingsOf } from '../base/class-settings.js';
import { isErrorMember } from '../base/members.js';
import type { ClassOptions } from '../base/options.js';
import { subclass } from '../base/subclass.js';
import type {
  AnyErrorClass,
  ErrorClass,
  Lineage,
  Subclass,
  SubclassOptions,
} from '../base/types.js';
import {
  create,
  merge,
  type ErrorConstructorLike,
  type ErrorDescription,
} from '../tools/create-error.js';
import { checkAgainst } from '../../options/option-check.js';
import type { ErrorPlugin } from '../base/plugin-types.js';
import { define, isInstance, type Fields } from '../../untrusted/properties.js';
import { ClassIndex, nameOf } from './class-index.js';
import { classesIn, isErrorConstructor, REGISTRY_OPTIONS } from './registry-options.js';
import type { ErrorDefinitions, ErrorRegistryOptions, Extras } from './registry-options.js';
import { parseReply } from './registry-parse.js';
import { applyTemplate, checkAgainstTemplate, type ErrorTemplate } from './template.js';

const FIRST_CODE = 601;

/** One space of error classes. Registries share nothing but the HTTP classes. */
export class ErrorRegistry<
  Definitions extends ErrorDefinitions = {},
  Template extends ErrorTemplate = {},
> {
  /** Its classes by name. */
  readonly Errors: { readonly BaseError: ErrorClass } & {
    readonly [Name in keyof Definitions & string]: ErrorClass<
      BaseError & Lineage<Name> & Extras<Definitions[Name], Template>
    >;
  } = Object.create(null);
  /** Its own root class. */
  readonly BaseError: ErrorClass;
  /** The keys that every class must have, and defaults for the others. */
  readonly template: Template;
  readonly #index = new ClassIndex();

  constructor(options: ErrorRegistryOptions<Definitions, Template> = {}) {
    checkAgainst(REGISTRY_OPTIONS, options, 'ErrorRegistry');
    const { template, definitions, errors, messageConnector, stackSeparator } = options;
    this.template = template ?? ({} as Template);
    this.BaseError = BaseError.subclass('BaseError', { messageConnector, stackSeparator });
    define(this.Errors, 'BaseError', this.BaseError, true);
    for (const [name, definition] of Object.entries(definitions ?? {})) {
      this.#make(name, this.BaseError, definition, (key) => !optionMeantBy(key));
    }
    for (const Class of classesIn(errors ?? [])) this.register(Class);
  }

  /** Makes and registers a class. With no `code`, it gets the next free number from 601. */
  define<
    Name extends string,
    Parent extends AnyErrorClass = ErrorClass,
    Props = unknown,
    const Plugin extends ErrorPlugin = never,
    Custom extends AnyErrorClass<Parent['prototype']> = Parent,
  >(
    definition: {
      name: Name;
      /** Default: the registry's `BaseError`. */
      parent?: Parent;
      /** An object on which the class is set, under its name. */
      scope?: object;
    } & SubclassOptions<Parent, Props, Plugin, Custom> & {
        [K in Exclude<keyof Template, keyof ClassOptions>]?: unknown;
      },
  ): Subclass<Custom, Name, Props, Plugin> {
    const { name, parent = this.BaseError, scope, ...options } = definition;
    if (!isErrorClass(parent)) {
      throw new TypeError(`${name}: "parent" must descend from BaseError.`);
    }
    const code = options.code ?? this.#nextCode();
    const isExtra = (key: string): boolean => Object.hasOwn(this.template, key);
    const Class = this.#make(name, parent, { ...options, code }, isExtra);
    if (scope) define(scope, name, Class, true);
    return Class as never;
  }

  /** Registers any error class, under its name in lower case unless a key is given. */
  register(
    ...args: [Class: ErrorConstructorLike] | [key: string, Class: ErrorConstructorLike]
  ): this {
    const [key, Class] = args.length === 1 ? [undefined, args[0]] : args;
    if (!isErrorConstructor(Class)) {
      throw new TypeError('Only a class that extends Error can be registered. Check its import.');
    }
    checkAgainstTemplate(this.template, nameOf(Class), Class);
    this.#add(Class, key);
    return this;
  }

  /** Forgets the class under a key. */
  unregister(key: string): this {
    const Class = this.#index.find(key);
    this.#index.remove(key);
    if (Class && !this.list().includes(Class)) Reflect.deleteProperty(this.Errors, nameOf(Class));
    return this;
  }

  /** The class with this name, key or code. The HTTP classes are found too. */
  find(nameOrKeyOrCode: string | number): ErrorClass | undefined {
    const Root = nameOrKeyOrCode === 'BaseError' ? this.BaseError : undefined;
    return (this.#index.find(nameOrKeyOrCode) as ErrorClass | undefined) ?? Root;
  }

  /** Every class that was defined or registered here. */
  list(): ErrorConstructorLike[] {
    return this.#index.list();
  }

  /** As `createError`, with the class under `key`. An unknown key gives a `BaseError`. */
  create(key: string | number, options?: ErrorDescription | Error): Error & Fields {
    return create(this.find(key) ?? this.BaseError, options, this.create) as Error & Fields;
  }

  /** As `mergeError`, with the class under `key`. An unknown key gives a `BaseError`. */
  merge(error: unknown, key: string | number, options?: ErrorDescription): Error & Fields {
    return merge(this.find(key) ?? this.BaseError, error, options, this.merge) as Error & Fields;
  }

  /** Whether a value is of a class that was defined or registered here. */
  isError(value: unknown): boolean {
    return [this.BaseError, ...this.list()].some((Class) => isInstance(value, Class));
  }

  /** Whether a value is of the class under `key`. */
  isRegisteredType(value: unknown, key: string | number): boolean {
    const Class = this.find(key);
    return Class !== undefined && isInstance(value, Class);
  }

  /** The typed error back from a JSON or problem+json reply, or from an RPC failure. */
  parse(json: unknown): Error & Fields {
    return parseReply(this.#index, this.BaseError, json, this.parse) as Error & Fields;
  }

  #make(
    name: string,
    Parent: AnyErrorClass,
    definition: Fields,
    mayBeExtra: (key: string) => boolean,
  ): AnyErrorClass {
    const { messageConnector, stackSeparator } = settingsOf(this.BaseError).stated;
    const filled = Object.entries(applyTemplate(this.template, name, definition, Parent));
    const plugins = [settingsOf(Parent).plugins, definition.plugins ?? []].flat() as ErrorPlugin[];
    const isExtra = ([key]: [string, unknown]): boolean =>
      !isClassOption(key) &&
      !isErrorMember(key) &&
      mayBeExtra(key) &&
      !plugins.some((plugin) => plugin.name === key);
    const Class = subclass(Parent, name, {
      ...(!(Parent.prototype instanceof this.BaseError) && { messageConnector, stackSeparator }),
      ...Object.fromEntries(filled.filter((entry) => !isExtra(entry))),
    });
    for (const [key, value] of filled.filter(isExtra)) define(Class.prototype, key, value);
    this.#add(Class);
    return Class;
  }

  #add(Class: ErrorConstructorLike, key = nameOf(Class).toLowerCase()): void {
    this.#index.add(key, Class);
    if (nameOf(Class) !== 'BaseError') define(this.Errors, nameOf(Class), Class, true);
  }

  #nextCode(): number {
    let code = FIRST_CODE;
    while (this.#index.byCode(String(code))) code++;
    return code;
  }
}
