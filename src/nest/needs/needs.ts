import type { Abstract, Type } from '@nestjs/common';
import { byPart } from '../../request/by-part.js';
import type { SchemeOptions } from '../../rules/options.js';
import type { PresenceOf } from '../../scheme/field.js';
import { takingDefinition } from '../../scheme/scheme.js';
import { injectedMutator } from '../../scheme/steps/injected.js';
import type { Checked } from '../../scheme/types/checked.js';
import type { Infer } from '../../scheme/types/infer.js';
import { dtoClass, type NeedsDto } from './declared/dto.js';
import {
  emptyPartDecorator,
  partDecorator,
  pipeOrDecorator,
  type NeedsPipe,
} from './needs.decorators.js';

/** Makes a decorator that checks one part of a request, and gives its parameter the result. */
export type NeedsPart = <const D>(
  definition: Checked<D>,
  options?: SchemeOptions,
) => ParameterDecorator;

/** Decorators for a handler that takes nothing in one part of a request. */
export interface NeedsNothing {
  /** The body must be absent or empty. */
  readonly body: () => MethodDecorator;
  /** The query string must be empty. */
  readonly query: () => MethodDecorator;
  /** Another name for `query`. */
  readonly querystring: () => MethodDecorator;
  /** The route must have matched no params. */
  readonly params: () => MethodDecorator;
  /** Another name for `params`. */
  readonly spat: () => MethodDecorator;
  /** There may be no headers but those that browsers, HTTP clients and proxies add by themselves. */
  readonly headers: () => MethodDecorator;
}

/** The type of {@link Needs}. */
export interface Needs {
  /** A pipe, as in `@Query(Needs(Search))`, or a decorator for the body, as in `@Needs(Register)`. */
  <const D>(definition: Checked<D>, options?: SchemeOptions): NeedsPipe<Infer<D>> & PresenceOf<D>;
  /** Checks the body. */
  readonly body: NeedsPart;
  /** Checks the query string, with `a[b]=1` and `a.b=1` nested. */
  readonly query: NeedsPart;
  /** Another name for `query`. */
  readonly querystring: NeedsPart;
  /** Checks the route's params. Those that the scheme does not name are left out. */
  readonly params: NeedsPart;
  /** Another name for `params`. */
  readonly spat: NeedsPart;
  /** Checks headers, whose names match in any case. Those that the scheme does not name are left out. */
  readonly headers: NeedsPart;
  /** Decorators for a handler that takes nothing in one part of a request. */
  readonly no: NeedsNothing;

  /**
   * The base of a DTO class, which the global pipe validates wherever it is a parameter's type.
   * It takes a definition of an object, or another library's object schema.
   *
   * @example
   * class CreateUser extends Needs.dto({ email: 'email' }) {}
   */
  dto<const D>(this: void, definition: Checked<D>, options?: SchemeOptions): NeedsDto<Infer<D>>;

  /**
   * A mutator that is given a provider. For a string or symbol token, annotate `service`.
   *
   * @example
   * scheme.chain('email', Needs.inject(Users, async (users, email) =>
   *   (await users.has(email)) ? new Error('is taken') : email));
   */
  inject<Service, Result, Value = unknown>(
    this: void,
    token: Type<Service> | Abstract<Service> | string | symbol,
    mutator: (service: Service, value: Value) => Result,
  ): (value: Value) => Result;
}

/**
 * Validates and converts a handler's input with a scheme, or any definition.
 *
 * @example
 * register(@Body(Needs(Register)) user: Register, @Needs.headers({ 'x-tenant': 'uuid' }) headers: Tenant) {}
 */
export const Needs = Object.assign(
  takingDefinition(pipeOrDecorator),
  byPart((part) => takingDefinition((scheme) => partDecorator(part, scheme))),
  {
    no: byPart((part) => () => emptyPartDecorator(part)),
    dto: takingDefinition(dtoClass),
    inject: injectedMutator,
  },
) as unknown as Needs;
