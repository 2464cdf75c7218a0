import { HttpCode, UseInterceptors } from '@nestjs/common';
import { checkAgainst, TAKES_TEXT, type OptionTable } from '../../options/option-check.js';
import { toScheme } from '../../scheme/scheme.js';
import type { Checked } from '../../scheme/types/checked.js';
import type { Infer } from '../../scheme/types/infer.js';
import { listLast } from '../internals/handler-interceptors.js';
import type { HandlerResult } from './handler-result.js';
import { declareReturned, returnedBy, type ReturnsOptions } from './returned.js';
import { ReturnsInterceptor } from './returns.interceptor.js';

/** A decorator for a method that gives a `T`, or something wider. */
export type ReturnsDecorator<T> = (
  target: object,
  method: string | symbol,
  // `TypedPropertyDescriptor` is invariant, and would refuse a handler that gives more.
  descriptor: { value?: (...args: never[]) => HandlerResult<T> },
) => void;

const OPTIONS: OptionTable = {
  status: [
    'a status from 200 to 299 that has a body. For a 204, write @HttpCode(204) and no @Returns',
    (value) =>
      Math.floor(Number(value) / 100) === 2 &&
      Number.isInteger(value) &&
      value !== 204 &&
      value !== 205,
  ],
  description: TAKES_TEXT,
};

/**
 * Declares what a route gives. Keys that the scheme does not name never leave, tsc checks the
 * handler's type, and the OpenAPI document shows the reply.
 */
export function Returns<const D>(
  definition: Checked<D>,
  options: ReturnsOptions = {},
): ReturnsDecorator<Infer<D>> {
  checkAgainst(OPTIONS, options, '@Returns');
  const scheme = toScheme(definition, undefined, Returns);
  return (target, key, descriptor) => {
    const method = String(key);
    if (typeof target === 'function' || typeof descriptor?.value !== 'function') {
      throw new TypeError('@Returns goes on a handler, beside its @Get() or @Post().');
    }
    if (Object.hasOwn(target, method) && returnedBy(target, method)) {
      throw new TypeError(
        `${target.constructor.name}.${method} has @Returns twice. Write @Returns([[One, Other]]).`,
      );
    }
    class Interceptor extends ReturnsInterceptor {
      protected readonly route = { prototype: target, method, tree: scheme['~tree'] };
    }
    declareReturned(target, method, { ...options, scheme, Interceptor });
    UseInterceptors(Interceptor)(target, key, descriptor);
    // Again once the other decorators have run, as one that wraps the method may lose its metadata.
    void Promise.resolve().then(() => listLast(Reflect.get(target, key), Interceptor));
    if (options.status) HttpCode(options.status)(target, key, descriptor);
  };
}
