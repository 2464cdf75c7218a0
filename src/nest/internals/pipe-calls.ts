// Relies on Nest looking up a pipe's `transform` at each request, and on a module's injectables.
// Nest runs every global, controller and method pipe on a custom parameter, with no way to opt out.
import type { PipeTransform } from '@nestjs/common';
import type { NestModule } from './module-injectables.js';
import type { PipeRef } from './route-arguments.js';

/** Has a pipe hand on, unseen, the values that `isSpared`. A request-scoped one cannot be reached. */
export function spareFromPipe(
  listed: PipeRef,
  module: NestModule,
  isSpared: (value: unknown) => boolean,
): void {
  const pipe = (
    typeof listed === 'function' ? module.injectables.get(listed)?.instance : listed
  ) as Partial<PipeTransform> | undefined;
  const own = pipe?.transform;
  if (typeof own !== 'function' || 'isSpared' in own) return;
  const transform: PipeTransform['transform'] = (value, metadata) =>
    isSpared(value) ? value : own.call(pipe, value, metadata);
  Reflect.set(pipe!, 'transform', Object.assign(transform, { isSpared }));
}
