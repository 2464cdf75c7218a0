import { objectFieldsOf } from '../../compiler/tree.js';
import { SchemeError } from '../../errors/scheme-error.js';
import { schemeOf, type Scheme } from '../../scheme/scheme.js';

/** The class that `Needs.dto` makes. A handler receives a plain object of its instance type. */
export interface NeedsDto<T> {
  new (): T;
  readonly '~scheme': Scheme<T>;
}

/** Makes the base of a DTO class. */
export function dtoClass(scheme: Scheme<unknown>): unknown {
  if (!objectFieldsOf(scheme['~tree'])) {
    throw new SchemeError(
      'Needs.dto takes an object scheme. For any other, use a pipe: @Body(Needs(definition)).',
    );
  }
  return class Dto {
    static readonly '~scheme' = scheme;
    static readonly '~dto' = true;

    // Pipes that are both made by hand give us no moment at start-up to see the clash, so it is
    // caught here: `whitelist` makes an instance and deletes its keys.
    constructor() {
      const { name } = new.target;
      return new Proxy(this, {
        deleteProperty() {
          throw new TypeError(
            `Keys cannot be deleted from ${name}. If Nest's ValidationPipe is emptying it, ` +
              'import NeedsModule.forRoot(), which keeps that pipe off routes with a scheme.',
          );
        },
      });
    }
  };
}

/**
 * The scheme of a parameter's type, if that is a DTO class. SWC also gives a scheme or a
 * `Needs(...)` value as the type that shares its name; tsc does not, so those do not count.
 */
export function dtoSchemeOf(metatype: unknown): Scheme<unknown> | undefined {
  return typeof metatype === 'function' && '~dto' in metatype ? schemeOf(metatype) : undefined;
}
