import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import { makeInnermost } from '../internals/handler-interceptors.js';
import { returnedBy } from './returned.js';
import type { MisfitPolicy } from './returns.interceptor.js';

/** Has each `@Returns` run before the app's own interceptors, so that a cache holds no secret. */
export function attachReturns(modules: ModulesContainer, policy?: MisfitPolicy): void {
  const scanner = new MetadataScanner();
  for (const module of modules.values()) {
    for (const { metatype } of module.controllers.values()) {
      for (const method of scanner.getAllMethodNames(metatype?.prototype ?? null)) {
        const returned = returnedBy(metatype!.prototype, method);
        if (returned) {
          makeInnermost(module, metatype!.prototype[method], new returned.Interceptor(policy));
        }
      }
    }
  }
}
