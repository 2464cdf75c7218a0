import { isDeepStrictEqual } from 'node:util';
import { isErrorStatus, toStatus } from '../../../errors/base/members.js';
import type { ClassOptions } from '../../../errors/base/options.js';
import { subclass } from '../../../errors/base/subclass.js';
import type { AnyErrorClass } from '../../../errors/base/types.js';
import { HttpError, httpErrorClass, reasonPhrase } from '../../../errors/http-errors.js';
import { define, isInstance } from '../../../untrusted/properties.js';

/** The types of one service, each with a class that is the service's own. */
export class ErrorTypes {
  readonly #types = new Map<string, { Class: AnyErrorClass; options?: ClassOptions }>();

  /** Every type, oldest first. */
  names(): string[] {
    return [...this.#types.keys()];
  }

  /** Whether `type` exists. Throws if it does and `options` say something else of it. */
  has(type: string, options?: ClassOptions): boolean {
    const known = this.#types.get(type);
    if (!known || !options || isDeepStrictEqual(known.options ?? {}, options)) return !!known;
    throw new TypeError(
      `ErrorsService: the type "${type}" is already defined with other options. Choose another name.`,
    );
  }

  /** The class of a type that exists. */
  classOf(type: string): AnyErrorClass {
    return this.#types.get(type)?.Class as AnyErrorClass;
  }

  /** Whether a value is an error of one of these types. */
  owns(value: unknown): boolean {
    return [...this.#types.values()].some(({ Class }) => isInstance(value, Class));
  }

  /** Adds a type whose errors pass for `Parent`'s, and gives every type its predicate. */
  add(type: string, Parent: AnyErrorClass, options?: ClassOptions): void {
    // A plain `extends` keeps its parent's code, and `parse` never takes it for an app's class.
    const Class =
      class extends (Parent as unknown as ErrorConstructor) {} as unknown as AnyErrorClass;
    define(Class, 'name', Parent.name);
    define(Class.prototype, 'type', type);
    this.#types.set(type, { Class, options });
    for (const [other, { Class: Other }] of this.#types) {
      define(Class.prototype, `is${capitalized(other)}`, () => other === type);
      define(Other.prototype, `is${capitalized(type)}`, () => other === type);
    }
  }
}

/** The class for a type of the app's own: `payment` gives `PaymentError`, below its status's class. */
export function classOfType(type: string, options: ClassOptions = {}): AnyErrorClass {
  const { code, statusCode, status: stated = statusCode } = options;
  const status = toStatus(stated) ?? (isErrorStatus(code) ? code : 500);
  const name = `${capitalized(type).replace(/(?<=.)Error$/, '')}Error`;
  const Parent = httpErrorClass(status) ?? HttpError;
  return subclass(Parent, name, { message: reasonPhrase(status), ...options, type });
}

function capitalized(type: string): string {
  return type.charAt(0).toUpperCase() + type.slice(1);
}
