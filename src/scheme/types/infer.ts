import type { MutatorOutput } from './mutator-output.js';
import type { AbsentKey, MarkedKey, Unmarked } from './presence.js';
import type { TypeStringOutput } from './type-string-output.js';

/**
 * The type of the value that a scheme gives. It also takes a `Needs(...)` value, a DTO class,
 * middleware, another Standard Schema, or a plain definition.
 *
 * @example
 * const Page = scheme({ limit: 'int 1..100 = 20', after_: 'uuid' });
 * type Page = Infer<typeof Page>; // { limit: number; after?: string }
 */
export type Infer<D> = unknown extends D
  ? unknown
  : D extends string
    ? TypeStringOutput<D>
    : D extends readonly unknown[]
      ? ChoiceOutput<D[number]>
      : D extends Carrier
        ? D['~scheme']['~output']
        : D extends Standard
          ? StandardOutput<D>
          : D extends RegExp
            ? string
            : D extends (value: never) => unknown
              ? MutatorOutput<ReturnType<D>>
              : D extends object
                ? ObjectOutput<D, AbsentKey<D>, MarkedKey<D>>
                : unknown;

/** What step `S` of a chain makes of `Input`. A step that was left out is `unknown`. */
export type After<Input, S> = unknown extends S
  ? Input
  : S extends Carrier | Standard
    ? Infer<S>
    : S extends (value: never) => infer Returns
      ? MutatorOutput<Returns, Input>
      : Infer<S>;

/** A scheme, or a pipe, class or middleware that holds one. */
export type Carrier = { readonly '~scheme': { readonly '~output': unknown } };

/** Any Standard Schema. */
export type Standard = { readonly '~standard': unknown };

/** The same members as one object type. The `& {}` makes an editor show them, not this name. */
export type Plain<T> = { [K in keyof T]: T[K] } & {};

type StandardOutput<S> = S extends { '~standard': { types?: { output: infer T } | undefined } }
  ? T
  : unknown;

/** An array holds either the members of an enum or one array of alternatives. */
type ChoiceOutput<Item> = Item extends readonly unknown[] ? AlternativeOutput<Item[number]> : Item;

type AlternativeOutput<D> = D extends number | boolean | null ? D : Infer<D>;

/**
 * The checker evaluates an `as` clause several times for each key, so the two sets of keys are
 * worked out beforehand, and an object with neither does without the clauses.
 */
type ObjectOutput<D, Absent, Marked> = Absent | Marked extends never
  ? { -readonly [K in keyof D]: Infer<D[K]> }
  : Plain<
      { -readonly [K in keyof D as K extends Absent ? never : Name<K, Marked>]: Infer<D[K]> } & {
        -readonly [K in keyof D as K extends Absent ? Name<K, Marked> : never]?: Infer<D[K]>;
      }
    >;

type Name<K, Marked> = K extends Marked ? Unmarked<K> : K;
