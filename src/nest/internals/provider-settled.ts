// Relies on a provider's `initTime` and `settlementSignal`. Until Nest has made a provider, `instance` is a
// shell whose constructor has not run, and a lazily loaded module has no hook that says when it is ready.
import { Scope } from '@nestjs/common';
import type { DiscoveryService } from '@nestjs/core';
import { read } from '../../untrusted/properties.js';

/** A provider or controller, as Nest holds it. */
export type Provided = ReturnType<DiscoveryService['getProviders']>[number];

/** Whether a provider has one instance for the whole app. Nest keeps the answer, so do not ask early. */
export function isSingleton(provided: Provided): boolean {
  return !provided.isTransient && provided.isDependencyTreeStatic();
}

/** Whether a provider is a value, has been made, or has turned out to be no singleton. */
export function isSettled(provided: Provided): boolean {
  const { metatype, initTime, scope = Scope.DEFAULT } = provided;
  if (!metatype || initTime !== undefined || scope !== Scope.DEFAULT) return true;
  return read(provided.settlementSignal, 'completed') === true && !isSingleton(provided);
}
