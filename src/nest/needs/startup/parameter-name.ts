import type { Handler, Parameter } from '../../internals/route-arguments.js';

/** How a message at start-up names a parameter. */
export function parameterName({ owner, method }: Handler, { index }: Parameter): string {
  return `Parameter ${index + 1} of ${owner.name}.${method}`;
}
