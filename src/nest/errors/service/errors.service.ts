import type { Observable } from 'rxjs';
import type { ClassOptions } from '../../../errors/base/options.js';
import type { AnyErrorClass } from '../../../errors/base/types.js';
import {
  Http400Error,
  Http403Error,
  Http404Error,
  Http500Error,
} from '../../../errors/http-errors.js';
import { errorOf } from '../../../errors/base/of.js';
import { define, type Fields } from '../../../untrusted/properties.js';
import { replySettingsOf, type ErrorSettings } from '../../../failure/error-settings.js';
import { errorChain, type MakeError } from './error-chain.js';
import { classOfType, ErrorTypes } from './error-types.js';
import { HandledErrors, type HandledError } from './handled-errors.js';
import { runIsolated } from './isolation.js';
import { crashLog } from './nest-log.js';
import type { ErrorsServiceWith } from './service-types.js';

type Listener = (error: Error) => unknown;

const BUILT_IN = {
  internal: Http500Error,
  forbidden: Http403Error,
  request: Http400Error,
  notFound: Http404Error,
};

/** A chain's own methods, and the one that would make the service pass for a promise. */
const RESERVED = ['when', 'success', 'then'];

/** The members are documented on `ErrorsServiceMembers`. */
class Service {
  readonly handled$: Observable<HandledError>;
  readonly #settings: ErrorSettings;
  readonly #types = new ErrorTypes();
  readonly #listeners = new Map<string, readonly Listener[]>();

  constructor(
    settings: ErrorSettings = replySettingsOf({}, 'ErrorsService', {}),
    handled = new HandledErrors(settings),
  ) {
    this.#settings = settings;
    this.handled$ = handled.stream;
    for (const [type, Parent] of Object.entries(BUILT_IN)) this.#add(type, Parent);
  }

  defineErrorType(type: string, options?: ClassOptions): this {
    if (this.#types.has(type, options)) return this;
    if (
      typeof type !== 'string' ||
      !/^[a-z]\w*$/.test(type) ||
      type in this ||
      RESERVED.includes(type)
    ) {
      throw new TypeError(
        `ErrorsService: "${type}" cannot be a type. Choose a name in camel case that is no method of the service or its chains.`,
      );
    }
    this.#add(type, classOfType(type, options), options);
    return this;
  }

  with(callback?: Listener): Fields {
    return errorChain(this.#types.names(), this.#make, callback);
  }

  isCustomError(value: unknown): boolean {
    return this.#types.owns(value);
  }

  // A list is replaced and never changed, so a listener may add or remove others as it runs.
  on(type: string, listener: Listener): this {
    this.#listeners.set(type, [...this.#listenersOf(type), listener]);
    return this;
  }

  off(type: string, listener: Listener): this {
    this.#listeners.set(
      type,
      this.#listenersOf(type).filter((other) => other !== listener),
    );
    return this;
  }

  stacks(value?: boolean): boolean {
    return this.#setting('stacks', value);
  }

  title(value?: string): string {
    return this.#setting('title', value);
  }

  #setting<Key extends 'stacks' | 'title'>(
    key: Key,
    value?: ErrorSettings[Key],
  ): ErrorSettings[Key] {
    if (value !== undefined) {
      this.#settings[key] = replySettingsOf({ [key]: value }, 'ErrorsService', {})[key];
    }
    return this.#settings[key];
  }

  #listenersOf(type: string): readonly Listener[] {
    return this.#listeners.get(type) ?? [];
  }

  #add(type: string, Parent: AnyErrorClass, options?: ClassOptions): void {
    this.#types.add(type, Parent, options);
    const make = (...args: unknown[]): Error => this.#make(type, args, make);
    define(this, type, make);
  }

  readonly #make: MakeError = (type, args, above) => {
    const error = errorOf(this.#types.classOf(type), args, above);
    for (const listener of this.#listenersOf(type)) {
      const onCrash = crashLog(`A listener for "${type}" failed:`, this.#settings);
      runIsolated(() => listener(error), onCrash);
    }
    return error;
  };
}

define(Service, 'name', 'ErrorsService');

/**
 * Makes errors by type, and tells of them. Inject it, or use `new ErrorsService()` alone. `Own`
 * names the types in the module's `types` option: `ErrorsService<'payment' | 'quota'>`.
 */
export type ErrorsService<Own extends string = never> = ErrorsServiceWith<Own>;
// A class cannot have members named by a type parameter. A constructor and a type of one name can,
// and compilers emit the constructor as a parameter's metadata just the same.
export const ErrorsService = Service as unknown as new () => ErrorsService;

/** An app's service, on that app's settings and with its types. */
export function serviceOf(
  { types = {} }: { types?: Readonly<Record<string, ClassOptions>> },
  settings: ErrorSettings,
  handled: HandledErrors,
): object {
  const service = new Service(settings, handled);
  for (const [type, options] of Object.entries(types)) service.defineErrorType(type, options);
  return service;
}
