/**
 * The value that a mutator gives, from its return type: awaited, less the failure forms. Null is
 * none of those where `Input` names it.
 */
export type MutatorOutput<R, Input = never> =
  Success<Awaited<R>> | Extract<Awaited<R>, Extract<Input, null>>;

/** Anything. Naming a tuple keeps an inline `[value, failure]` from being widened to a list. */
export type Returned = Value | PromiseLike<Value>;

type Value = {} | null | undefined | void | [unknown, unknown];

type Success<R> = R extends null | undefined | void
  ? never
  : R extends readonly unknown[]
    ? IsFailurePair<R> extends true
      ? never
      : R
    : IsError<R> extends true
      ? never
      : R;

/** Any `{ name, message }` is assignable to `Error`, so `stack` has to tell them apart. */
type IsError<T> = T extends Error ? ('stack' extends keyof T ? true : false) : false;

/**
 * TypeScript widens the pair in a function declared elsewhere to a list. That counts as a pair
 * when it mixes a failure with something else; `code` is too common a key to decide there.
 */
type IsFailurePair<R extends readonly unknown[]> = R extends readonly [unknown, infer Second]
  ? IsFailure<Second, { msg: string } | { code: string }>
  : boolean extends IsFailure<R[number], { msg: string }>
    ? unknown extends R[number]
      ? false
      : true
    : false;

type IsFailure<T, Shape> = T extends Shape ? true : IsError<T>;
