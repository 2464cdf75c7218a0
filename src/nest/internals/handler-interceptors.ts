// Relies on a handler's interceptor metadata, and on `addInjectable` of the module that holds it.
// Nest has no public way to add an interceptor to chosen handlers once it has scanned the modules.
import { UseInterceptors, type NestInterceptor } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import { MetadataScanner, type DiscoveryService } from '@nestjs/core';
import { checkMasking } from './masking-check.js';

/** Makes `interceptor` the innermost of the chosen methods. Its class stays on them in every app. */
export function interceptHandlers(
  wrappers: ReturnType<DiscoveryService['getControllers']>,
  interceptor: NestInterceptor,
  isChosen: (owner: Function, method: string) => boolean,
): void {
  const scanner = new MetadataScanner();
  const Class = interceptor.constructor;
  for (const { metatype: owner, host } of wrappers) {
    if (!owner?.prototype) continue;
    for (const method of scanner.getAllMethodNames(owner.prototype)) {
      const value: object = owner.prototype[method];
      const isThere = (): boolean =>
        Reflect.getMetadata(INTERCEPTORS_METADATA, value)?.includes(Class);
      // Another app in this process may have added it.
      if (!isThere() && !isChosen(owner, method)) continue;
      if (!isThere()) UseInterceptors(Class)(owner.prototype, method, { value });
      host?.addInjectable?.({ provide: Class, useValue: interceptor }, 'interceptor');
      checkMasking(isThere() && host?.injectables?.has(Class), 'see what handlers return');
    }
  }
}
