import type { NestInterceptor, Type } from '@nestjs/common';
import type { Scheme } from '../../scheme/scheme.js';
import { prototypesOf } from '../../untrusted/properties.js';

const RETURNS = 'nestjs-needs:returns';

/** The options of `@Returns`. */
export interface ReturnsOptions {
  /**
   * The status of the reply, as `@HttpCode` sets it.
   * @default 201 for a POST, else 200
   */
  status?: number;
  /** What the OpenAPI document says of the reply. */
  description?: string;
}

/** What `@Returns` declares for a method. */
export interface Returned extends ReturnsOptions {
  readonly scheme: Scheme<unknown>;
  readonly Interceptor: Type<NestInterceptor>;
}

/** Kept by the method's name, since a decorator that wraps the method may lose what is kept on it. */
export function declareReturned(prototype: object, method: string, returned: Returned): void {
  Reflect.defineMetadata(RETURNS, returned, prototype, method);
}

/** What a method declares that it returns. An override declares its own, as with any decorator. */
export function returnedBy(prototype: object, method: string): Returned | undefined {
  const holder = [prototype, ...prototypesOf(prototype)].find((it) => Object.hasOwn(it, method));
  return holder && Reflect.getOwnMetadata(RETURNS, holder, method);
}
