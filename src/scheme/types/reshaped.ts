import type { Plain } from './infer.js';

/** The output of `including`: the keys of both at every depth, `T` winning where they differ. */
export type Including<T, Other> = Plain<
  { [K in keyof T]: K extends keyof Other ? Merged<T[K], Other[K]> : T[K] } & Omit<Other, keyof T>
>;

/** The output of `pick`. */
export type Picked<T, K extends keyof T> = Plain<Pick<T, K>>;

/** The output of `omit`. */
export type Omitted<T, K extends keyof T> = Plain<Omit<T, K>>;

/** The output of `partial`. */
export type Partialled<T> = Plain<Partial<T>>;

type Merged<Own, Other> = [IsShape<NonUndefined<Own>>, IsShape<NonUndefined<Other>>] extends [
  true,
  true,
]
  ? Including<NonUndefined<Own>, NonUndefined<Other>>
  : Own;

type NonUndefined<T> = Exclude<T, undefined>;

/** Whether `T` is one object with named keys: not a date, a list, a record or alternatives. */
type IsShape<T, Whole = T> =
  T extends Record<string, unknown>
    ? string extends keyof T
      ? false
      : [Whole] extends [T]
        ? true
        : false
    : false;
