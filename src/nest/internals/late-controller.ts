// Relies on `addController`, and on Nest making a module's controllers after its providers. The
// public `controllers` list is fixed before an async factory can give a path.
import type { Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';

/** Adds an ordinary controller to a module. Call it from a provider's factory in that module. */
export function addController(modules: ModulesContainer, Owner: Type, controller: Type): void {
  [...modules.values()].find(({ metatype }) => metatype === Owner)?.addController(controller);
}
