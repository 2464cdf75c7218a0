import type { Infer } from './infer.js';

/**
 * The type of what `serialize` gives, and so of the JSON that a client gets. It takes all that
 * `Infer` does.
 *
 * @example
 * const User = scheme({ id: 'bigint', joinedAt: 'date' });
 * type User = Serialized<typeof User>; // { id: string; joinedAt: string }
 */
export type Serialized<D> = AsJson<Infer<D>>;

/** A scheme's output as it is serialised. */
export type AsJson<T> = T extends Date
  ? '~seconds' extends keyof T
    ? number
    : string
  : T extends bigint
    ? string
    : T extends readonly unknown[]
      ? ListAsJson<T>
      : T extends object
        ? { [K in keyof T]: AsJson<T[K]> }
        : T;

/** An array type is worked out only when it is needed, which a recursive list depends on. */
type ListAsJson<T extends readonly unknown[]> = T[number][] extends T
  ? AsJson<T[number]>[]
  : { [I in keyof T]: AsJson<T[I]> };
