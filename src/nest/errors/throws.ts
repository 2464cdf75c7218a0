import { isErrorClass } from '../../errors/base/class-settings.js';
import type { AnyErrorClass } from '../../errors/base/types.js';
import { WHY_UNDEFINED } from '../../mapping/error-match.js';

const THROWS = 'nestjs-needs:throws';

/**
 * Lists, in the OpenAPI document, the errors that a route or a whole controller answers with.
 * It needs `NeedsModule`, and changes no reply.
 */
export function Throws(...classes: AnyErrorClass[]): ClassDecorator & MethodDecorator {
  if (!classes.every(isErrorClass)) {
    throw new TypeError(
      `@Throws takes classes that descend from BaseError, such as Http404Error. ${WHY_UNDEFINED}`,
    );
  }
  return (target: object, _method?: string | symbol, descriptor?: PropertyDescriptor): void => {
    const holder: object = descriptor?.value ?? target;
    Reflect.defineMetadata(THROWS, [...classes, ...thrownBy(holder)], holder);
  };
}

/** The classes that `@Throws` lists on a method, or on a controller and its ancestors. */
export function thrownBy(holder: object): AnyErrorClass[] {
  return Reflect.getMetadata(THROWS, holder) ?? [];
}
