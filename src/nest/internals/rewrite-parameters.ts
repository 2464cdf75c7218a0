// Relies on Nest reading a handler's stored parameters only after the modules are constructed. No
// public API takes a decorator off. The store is shared by every app in the process, so what is
// written here holds nothing of any one of them. If Nest ignored it, the handler would get no value.
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import {
  entriesOf,
  readHandler,
  REQUEST,
  type Handler,
  type Parameter,
} from './route-arguments.js';

/** Puts another decorator in the place of a parameter's. `parked` are pipe classes that it does not list. */
export function replaceParameter(
  { owner, method }: Handler,
  { key, index }: Parameter,
  decorator: ParameterDecorator,
  parked: unknown[],
): void {
  const { [key]: _replaced, ...entries } = entriesOf(owner, method);
  // Nest makes the pipe classes that it finds in any entry.
  const parking = parked.length > 0 && {
    [`${REQUEST}:needs${index}`]: { index: -1, pipes: parked },
  };
  Reflect.defineMetadata(ROUTE_ARGS_METADATA, { ...entries, ...parking }, owner, method);
  decorator(owner.prototype, method, index);
}

/**
 * Nest resolves every decorator of a parameter, and the handler gets whichever value comes last.
 * This drops a bare `@Body()` beside a `@Needs`, and a parent's decorator under an override's.
 */
export function dropShadowedParameters(handler: Handler): Handler {
  const { owner, method, parameters } = handler;
  const entries = entriesOf(owner, method);
  const inherited = entriesOf(Object.getPrototypeOf(owner), method);
  const isInherited = ({ key }: Parameter): boolean => entries[key] === inherited[key];
  const shadows = (one: Parameter, other: Parameter): boolean =>
    isInherited(one) === isInherited(other)
      ? !!one.decorated &&
        !!other.part &&
        !other.issuer &&
        !other.schema &&
        other.pipes.length === 0
      : isInherited(other) && !!(one.issuer ?? other.issuer);
  const shadowed = parameters.filter((other) =>
    parameters.some((one) => one.index === other.index && one.index >= 0 && shadows(one, other)),
  );
  if (shadowed.length === 0) return handler;
  const kept = Object.entries(entries).filter(([key]) => !shadowed.some((it) => it.key === key));
  Reflect.defineMetadata(ROUTE_ARGS_METADATA, Object.fromEntries(kept), owner, method);
  return readHandler(owner, method);
}
