import type { Infer } from 'nestjs-needs';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exactly` compiles only if given the very type: not a wider, narrower or readonly one. */
interface Expectation<Actual> {
  exactly<Expected>(...differs: Same<Actual, Expected> extends true ? [] : [actual: Actual]): void;
}

/** An expectation about a value's type. */
export declare function typeOf<T>(value: T): Expectation<T>;

/** An expectation about a scheme's output. */
export declare function outputOf<S>(scheme: S): Expectation<Infer<S>>;
