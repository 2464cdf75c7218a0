import { objectFieldsOf, type Node } from '../../compiler/tree.js';
import { SchemeError } from '../../errors/scheme-error.js';
import { schemeOf, type Scheme } from '../../scheme/scheme.js';

/** The class that `Needs.dto` makes. A handler receives a plain object of its instance type. */
export interface NeedsDto<T> {
  new (): T;
  readonly '~scheme': Scheme<T>;
}

/** The first DTO class that was made of an object's fields, which `optional` and the like keep. */
const classes = new WeakMap<object, NeedsDto<unknown>>();

/** Makes the base of a DTO class. */
export function dtoClass(scheme: Scheme<unknown>): unknown {
  if (!objectFieldsOf(scheme['~tree'])) {
    throw new SchemeError(
      'Needs.dto takes an object scheme. For any other, use a pipe: @Body(Needs(definition)).',
    );
  }
  const identity = identityOf(scheme['~tree']);
  return class Dto {
    // A getter, since JavaScript has no other way to tell a base class of its subclass.
    static get '~scheme'(): Scheme<unknown> {
      if (this !== Dto && this.name && !classes.has(identity)) classes.set(identity, this);
      return scheme;
    }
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

/** The DTO class that a node was read from, wherever in a scheme it stands. */
export function dtoClassOf(node: Node): NeedsDto<unknown> | undefined {
  return classes.get(identityOf(node));
}

function identityOf(node: Node): object {
  return node.kind === 'object' ? node.fields : node;
}
