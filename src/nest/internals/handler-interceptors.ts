// Relies on a handler's interceptor metadata, and on `addInjectable` of the module that holds it.
// Nest has no public way to add an interceptor to chosen handlers once it has scanned the modules.
import type { NestInterceptor } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import { MetadataScanner, type DiscoveryService } from '@nestjs/core';
import { checkMasking } from './masking-check.js';
import type { NestModule } from './module-injectables.js';

/** Makes `interceptor` the innermost of the chosen methods. Its class stays on them in every app. */
export function interceptHandlers(
  wrappers: ReturnType<DiscoveryService['getControllers']>,
  interceptor: NestInterceptor,
  isChosen: (owner: Function, method: string) => boolean,
): void {
  const scanner = new MetadataScanner();
  for (const { metatype: owner, host } of wrappers) {
    if (!owner?.prototype) continue;
    for (const method of scanner.getAllMethodNames(owner.prototype)) {
      const handler: object = owner.prototype[method];
      // Another app in this process may have added it.
      const isThere = interceptorsOf(handler).includes(interceptor.constructor);
      if (isThere || isChosen(owner, method)) makeInnermost(host, handler, interceptor);
    }
  }
}

/** Makes an interceptor the first to see what a handler of this module returns. */
export function makeInnermost(
  module: NestModule | undefined,
  handler: object,
  interceptor: NestInterceptor,
): void {
  const Class = interceptor.constructor;
  listLast(handler, Class);
  module?.addInjectable?.({ provide: Class, useValue: interceptor }, 'interceptor');
  checkMasking(module?.injectables?.has(Class), 'see what handlers return');
}

/** Lists an interceptor's class as a handler's innermost, which is enough before Nest's scan. */
export function listLast(handler: object, Class: Function): void {
  const others = interceptorsOf(handler).filter((it) => it !== Class);
  Reflect.defineMetadata(INTERCEPTORS_METADATA, [...others, Class], handler);
}

/** The interceptors on a handler or on a class, from the outermost in. */
export function interceptorsOf(holder: object): object[] {
  return Reflect.getMetadata(INTERCEPTORS_METADATA, holder) ?? [];
}
