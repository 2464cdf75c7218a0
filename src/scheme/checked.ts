import type { KeyName } from './infer.js';
import type { TypeName, TypeStringFault } from './type-string-output.js';

/**
 * The type of a parameter that takes a definition. It keeps the definition's literals, types an
 * inline mutator's parameter, and reports a fault on the key that has it.
 *
 * @example
 * function paged<const D>(item: Checked<D>) {
 *   return scheme({ items: scheme.list(item), total: 'int' });
 * }
 */
export type Checked<D> = WhileInferring<D, D> | WhileInferring<D, Hint> | Expected<D>;

/** Guides inference as `T` would, and is gone once `D` is known, so it lets nothing through. */
type WhileInferring<D, T> = [D] extends [never] ? T : never;

/** What an editor completes, and what gives an inline mutator its parameter's type. */
type Hint = TypeName | ((value: unknown) => Returned) | readonly Hint[] | { [key: string]: Hint };

/** Anything. Naming a tuple keeps `[value, failure]` from being widened to a list. */
export type Returned = Value | PromiseLike<Value>;
type Value = {} | null | undefined | void | [unknown, unknown];

/** A type that `D` fits if it is sound. In place of each fault it has the remedy, as text. */
type Expected<D> = unknown extends D
  ? unknown
  : D extends string
    ? [TypeStringFault<D>] extends [never]
      ? string
      : TypeName | TypeStringFault<D>
    : D extends { '~scheme': unknown } | { '~standard': unknown }
      ? object
      : D extends readonly unknown[]
        ? ExpectedArray<D>
        : D extends RegExp
          ? RegExp
          : D extends Function
            ? (value: unknown) => unknown
            : D extends object
              ? ExpectedObject<D>
              : 'This is not a definition: for one exact value, use scheme.literal(value)';

type ExpectedObject<D> = {
  [K in keyof D]: IsDoubled<D, K> extends true
    ? 'This key is here twice, with and without its _: keep one'
    : Expected<D[K]>;
};

type IsDoubled<D, K extends keyof D> = K extends `${infer Name}_`
  ? Name extends keyof D
    ? KeyName<K, D[K]> extends KeyName<Name, D[Name]>
      ? true
      : false
    : false
  : false;

type ExpectedArray<D extends readonly unknown[]> = D extends readonly [] | readonly [readonly []]
  ? "An empty array takes nothing: for a list, write 'any[]'"
  : D extends readonly [infer Only extends TypeName]
    ? `For a list, write '${Only}[]'; for that one word, scheme.literal('${Only}')`
    : D[number] extends Primitive
      ? readonly Primitive[]
      : D extends readonly (infer Alternatives extends readonly unknown[])[]
        ? D extends readonly [unknown, unknown, ...unknown[]]
          ? 'Alternatives go in one inner array: [[a, b]]'
          : readonly ExpectedAlternatives<Alternatives>[]
        : 'An array is an enum of primitives: for a list, use scheme.list(item); for alternatives, [[a, b]]';

type ExpectedAlternatives<A> = { readonly [I in keyof A]: ExpectedAlternative<A[I]> };
type ExpectedAlternative<D> = D extends number | boolean | null ? D : Expected<D>;
type Primitive = string | number | boolean | null;
