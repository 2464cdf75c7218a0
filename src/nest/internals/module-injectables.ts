// Relies on the `Module` objects of Nest's container. `DiscoveryService` lists what they hold, but
// gives no module's `ModuleRef`, and no way to add a pipe once the modules are scanned.
import type { InjectionToken, PipeTransform, Type } from '@nestjs/common';
import { ModuleRef, type ModulesContainer } from '@nestjs/core';

/** One module of an application. */
export type NestModule = NonNullable<ReturnType<ModulesContainer['get']>>;

/** The class of each controller of an application, with the module that holds it. */
export function controllersIn(modules: ModulesContainer): [Type, NestModule][] {
  return [...modules.values()].flatMap((module) =>
    [...module.controllers.values()].flatMap(({ metatype }): [Type, NestModule][] =>
      metatype ? [[metatype as Type, module]] : [],
    ),
  );
}

/** Whether any module of an application has this provider. */
export function hasProvider(modules: ModulesContainer, token: InjectionToken): boolean {
  return [...modules.values()].some(({ providers }) => providers.has(token));
}

/** What finds providers as that module sees them. */
export function moduleRefOf(module: NestModule): ModuleRef {
  return module.providers.get(ModuleRef)?.instance as ModuleRef;
}

/** Nest skips a pipe class that it did not find when it scanned the module. */
export function supplyPipe(module: NestModule, pipe: Type, make: () => PipeTransform): void {
  if (!module.injectables.has(pipe)) {
    module.addInjectable({ provide: pipe, useValue: make() }, 'pipe');
  }
}
