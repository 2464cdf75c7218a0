import type { MutatorOutput } from './mutator-output.js';
import type { TypeStringOutput } from './type-string-output.js';

/**
 * The type of the value that a scheme gives. It also takes a `Needs(...)` value, a DTO class,
 * middleware, another Standard Schema, or a plain definition.
 *
 * @example
 * const Page = scheme({ limit: 'int 1..100 = 20', after_: 'uuid' });
 * type Page = Infer<typeof Page>; // { limit: number; after?: string }
 */
export type Infer<D> = D extends string
  ? TypeStringOutput<D>
  : D extends { '~scheme': infer Carried }
    ? StandardOutput<Carried>
    : D extends { '~standard': unknown }
      ? StandardOutput<D>
      : D extends readonly unknown[]
        ? ChoiceOutput<D[number]>
        : D extends RegExp
          ? string
          : D extends (value: never) => infer Returned
            ? MutatorOutput<Returned>
            : D extends object
              ? ObjectOutput<D>
              : unknown;

/** How a definition bears on its key in the object around it. */
export interface Presence<Optional, Defaulted> {
  /** Exists for the type checker alone. `optional` is `undefined` where it is not stated. */
  readonly '~presence': { optional: Optional; defaulted: Defaulted };
}

/** The `optional` that a definition states, or `undefined`. */
export type StatedOptional<D> = D extends { '~presence': { optional: infer Optional } }
  ? Optional
  : undefined;

/** Whether a definition has a default. */
export type HasDefault<D> = D extends `${string} = ${string}` | Presence<unknown, true>
  ? true
  : false;

/** The name in the output of key `K`, whose definition is `D`. */
export type KeyName<K, D> = K extends `${infer Name}_`
  ? StatedOptional<D> extends undefined
    ? Name
    : K
  : K;

/** The same members as one object type. The `& {}` makes an editor show them, not this name. */
export type Plain<T> = { [K in keyof T]: T[K] } & {};

type StandardOutput<S> = S extends { '~standard': { types?: { output: infer T } | undefined } }
  ? T
  : unknown;

/** An array holds either the members of an enum or one array of alternatives. */
type ChoiceOutput<Item> = Item extends readonly unknown[] ? AlternativeOutput<Item[number]> : Item;

type AlternativeOutput<D> = D extends number | boolean | null ? D : Infer<D>;

type ObjectOutput<D> = Plain<
  {
    -readonly [
      K in keyof D as MayBeAbsent<K, D[K]> extends false ? KeyName<K, D[K]> : never
    ]: Infer<D[K]>;
  } & {
    -readonly [
      K in keyof D as MayBeAbsent<K, D[K]> extends false ? never : KeyName<K, D[K]>
    ]?: Infer<D[K]>;
  }
>;

type MayBeAbsent<K, D> =
  HasDefault<D> extends true
    ? false
    : StatedOptional<D> extends undefined
      ? K extends `${string}_`
        ? true
        : false
      : StatedOptional<D>;
