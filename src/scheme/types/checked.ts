import type { Literal } from '../../rules/scalar.js';
import type { Carrier, Standard } from './infer.js';
import type { Returned } from './mutator-output.js';
import type { MarkedKey, Unmarked } from './presence.js';
import type { ReservedWord, TypeName, TypeStringProblem } from './type-string-output.js';

/**
 * The type of a parameter that takes a definition. It keeps the definition's literals, types an
 * inline mutator's parameter, and reports a problem on the key that has it.
 *
 * @example
 * function paged<const D>(item: Checked<D>) {
 *   return scheme({ items: scheme.list(item), total: 'int' });
 * }
 */
export type Checked<D> =
  WhileInferring<D, D> | WhileInferring<D, Hint> | NoInfer<Expected<D, never> | IfCarrier<D>>;

/** As `Checked`, for each element of an array of definitions. */
export type CheckedEach<D> =
  WhileInferring<D, D> | WhileInferring<D, readonly Hint[]> | NoInfer<ExpectedEach<D>>;

/** As `Checked`, for a step of a chain, where a mutator is given `Input`. */
export type CheckedStep<S, Input> =
  | WhileInferring<S, S>
  | ((value: NoInfer<Input>) => Returned)
  | NoInfer<ExpectedStep<S, Input> | IfCarrier<S>>;

/** `S` is unknown until the mutators within it have been given their parameters' types. */
type ExpectedStep<S, Input> = unknown extends S
  ? Exclude<Hint, Function> | object
  : S extends RegExp
    ? [Input] extends [number | boolean | bigint | Date | readonly unknown[]]
      ? 'A pattern checks text, and the step before gives none'
      : RegExp
    : S extends (value: never) => unknown
      ? (value: Input) => unknown
      : Expected<S, never>;

type ExpectedEach<D> = { readonly [I in keyof D]: Expected<D[I]> | IfCarrier<D[I]> };

/** Guides inference as `T` would, and is gone once `D` is known, so it lets nothing through. */
type WhileInferring<D, T> = D extends never ? T : never;

/** What an editor completes, and what gives an inline mutator its parameter's type. */
type Hint = TypeName | ((value: unknown) => Returned) | readonly Hint[] | { [key: string]: Hint };

/**
 * A type that `D` fits if it is sound. In place of each problem it has the remedy, as text. Given
 * `Names` beside that, TypeScript suggests the nearest, but only for a key or an element.
 */
type Expected<D, Names = TypeName> = unknown extends D
  ? unknown
  : D extends string
    ? TypeStringProblem<D> extends never
      ? string
      : (D extends `${string}?` ? never : Names) | TypeStringProblem<D>
    : D extends readonly unknown[]
      ? ExpectedArray<D>
      : D extends Carrier | Standard
        ? object
        : D extends RegExp
          ? RegExp
          : D extends Function
            ? ExpectedFunction<D>
            : D extends object
              ? ExpectedObject<D>
              : 'This is not a definition: for one exact value, use scheme.literal(value)';

/** An index, not a bare condition, so that it also lets in a type parameter `S extends Scheme`. */
type IfCarrier<D> = { yes: Carrier; no: never }[IsCarrier<D>];
type IsCarrier<D> = D extends Carrier ? 'yes' : 'no';

type ExpectedFunction<D> = D extends BigIntConstructor | (abstract new (...args: never) => unknown)
  ? "A class is not a type: write a type string such as 'str', or extend Needs.dto(...)"
  : (value: unknown) => unknown;

type ExpectedObject<D> =
  DoubledKey<D> extends never
    ? { [K in keyof D]: Expected<D[K]> | IfCarrier<D[K]> }
    : { [K in DoubledKey<D>]: `'${K}' is here with and without a trailing _: keep one` };

type DoubledKey<D> = Exclude<Extract<Unmarked<MarkedKey<D>>, keyof D>, MarkedKey<D>>;

type ExpectedArray<D extends readonly unknown[]> = D extends readonly [] | readonly [readonly []]
  ? "An empty array takes nothing: for a list, write 'any[]'"
  : D extends readonly [ReservedWord]
    ? "This is an enum: for a list, write 'str[]' or the like; for one word, scheme.literal(word)"
    : D[number] extends Literal
      ? object
      : D[number] extends readonly unknown[]
        ? D extends readonly [unknown, unknown, ...unknown[]]
          ? 'Alternatives go in one inner array: [[a, b]]'
          : readonly ExpectedAlternatives<D[number]>[]
        : 'An array is an enum: for a list, use scheme.list(item); for alternatives, [[a, b]]';

type ExpectedAlternatives<A> = {
  readonly [I in keyof A]: ExpectedAlternative<A[I]> | IfCarrier<A[I]>;
};
type ExpectedAlternative<D> = D extends number | boolean | null ? D : Expected<D>;
