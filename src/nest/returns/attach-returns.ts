import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import { makeInnermost } from '../internals/handler-interceptors.js';
import { controllersIn } from '../internals/module-injectables.js';
import { returnedBy } from './returned.js';
import type { MisfitPolicy } from './returns.interceptor.js';

/** Has each `@Returns` run before the app's own interceptors, so that a cache holds no secret. */
export function attachReturns(modules: ModulesContainer, policy?: MisfitPolicy): void {
  const scanner = new MetadataScanner();
  for (const [{ prototype }, module] of controllersIn(modules)) {
    for (const method of scanner.getAllMethodNames(prototype)) {
      const returned = returnedBy(prototype, method);
      if (returned) makeInnermost(module, prototype[method], new returned.Interceptor(policy));
    }
  }
}
