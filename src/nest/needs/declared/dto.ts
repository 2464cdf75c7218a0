import {
  foreignSchemaOf,
  objectFieldsOf,
  type Node,
  type Step,
} from '../../../compiler/tree/tree.js';
import { SchemeError } from '../../../errors/scheme-error.js';
import { foreignJsonSchema } from '../../../scheme/json-schema/foreign.js';
import { schemeOf, type Scheme } from '../../../scheme/scheme.js';
import type { Checked } from '../../../scheme/types/checked.js';
import type { Infer } from '../../../scheme/types/infer.js';
import type { Including, Omitted, Partialled, Picked } from '../../../scheme/types/reshaped.js';
import { reportConstruction } from '../../internals/mapped-types.js';

/** The class that `Needs.dto` makes. A handler receives a plain object of its instance type. */
export interface NeedsDto<T> {
  new (): T;
  readonly '~scheme': Scheme<T>;
  /**
   * The base of a class for a PATCH: every key is optional, with no defaults and no refinements.
   *
   * @example
   * class UpdateCat extends CreateCat.partial() {}
   */
  partial(): NeedsDto<Partialled<T>>;
  /** The base of a class with only these keys, and without the refinements. */
  pick<K extends keyof T>(...keys: K[]): NeedsDto<Picked<T, K>>;
  /** The base of a class without these keys, and without the refinements. */
  omit<K extends keyof T>(...keys: K[]): NeedsDto<Omitted<T, K>>;
  /** The base of a class with the keys of both. This one wins where they differ. */
  including<const D>(other: Checked<D>): NeedsDto<Including<T, Infer<D>>>;
}

/** The first DTO class that was made of an object's fields, which `optional` and the like keep. */
const classes = new WeakMap<object, NeedsDto<unknown>>();

/** Makes the base of a DTO class. */
export function dtoClass(scheme: Scheme<unknown>): unknown {
  if (!takesObject(scheme['~tree'])) {
    throw new SchemeError(
      'Needs.dto takes an object scheme. For any other, use a pipe: @Body(Needs(definition)).',
    );
  }
  const identity = identityOf(scheme['~tree']);
  return class Dto {
    // A getter, since JavaScript has no other way to tell a base class of its subclass.
    static get '~scheme'(): Scheme<unknown> {
      if (this !== Dto && this.name && !classes.has(identity)) classes.set(identity, this as never);
      return scheme;
    }
    static readonly '~dto' = true;

    static partial(): unknown {
      return dtoClass(scheme.partial());
    }

    static pick(...keys: never[]): unknown {
      return dtoClass(scheme.pick(...keys));
    }

    static omit(...keys: never[]): unknown {
      return dtoClass(scheme.omit(...keys));
    }

    static including(other: Scheme): unknown {
      return dtoClass(scheme.including(other));
    }

    // Pipes that are both made by hand give us no moment at start-up to see the clash, so it is
    // caught here: `whitelist` makes an instance and deletes its keys.
    constructor() {
      const { name } = new.target;
      reportConstruction(this, name, scheme['~tree']);
      return new Proxy(this, {
        deleteProperty() {
          throw new TypeError(
            `Keys cannot be deleted from ${name}. If Nest's ValidationPipe is emptying it, ` +
              'import NeedsModule.forRoot(), which keeps that pipe off routes with a scheme. ' +
              'If it lies within a class-validator class, make that one a Needs.dto too.',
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

/** Whether a scheme was made from a DTO class's, and so checks all that the class declares. */
export function covers(scheme: Scheme<unknown>, dto: Scheme<unknown>): boolean {
  const wanted = dto['~tree'];
  let node = scheme['~tree'];
  while (identityOf(node) !== identityOf(wanted)) {
    if (node.kind === 'json') node = node.content;
    else if ('head' in node) node = node.head;
    else return false;
  }
  const isKept = (step: Step): boolean => node.refinements?.includes(step) ?? false;
  return (wanted.refinements ?? []).every(isKept);
}

/** Another library's schema is taken at its word, unless it says that it takes something else. */
function takesObject(node: Node): boolean {
  const foreign = foreignSchemaOf(node);
  if (!foreign) return objectFieldsOf(node) !== undefined;
  return (foreignJsonSchema(foreign, 'input', 'draft-2020-12').type ?? 'object') === 'object';
}

function identityOf(node: Node): object {
  return node.kind === 'object' ? node.fields : (foreignSchemaOf(node) ?? node);
}
