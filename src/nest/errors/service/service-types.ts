import type { Observable } from 'rxjs';
import type { ClassOptions } from '../../../errors/base/options.js';
import type { HttpError } from '../../../errors/http-errors.js';
import type { HandledError } from './handled-errors.js';

/** The types that every service has, and `Own`. */
export type ErrorTypeName<Own extends string> =
  'internal' | 'forbidden' | 'request' | 'notFound' | Own;

/** An error that `ErrorsService` made. It has a predicate, such as `isNotFound()`, for each type. */
export type TypedError<Own extends string = never, Type extends string = string> = HttpError & {
  readonly type: Type;
} & { [Name in ErrorTypeName<Own> as `is${Capitalize<Name>}`]: () => boolean };

/** The checks that follow `with`. `Skipped` is what `success` returns after a hit. */
export type ErrorChain<Own extends string = never, Skipped = never> = {
  /** A hit if there is an error, which becomes the cause. */
  on(error: unknown): ErrorChain<Own, Skipped>;
  /** A hit if `test` is truthy. A function is called, unless there was a hit before. */
  when(test: unknown): ErrorChain<Own, Skipped>;
  /** Runs `fn` if nothing was hit, and returns its result. */
  success<Result = undefined>(fn?: () => Result): Result | Skipped;
} & { [Type in ErrorTypeName<Own>]: (...args: unknown[]) => ErrorChain<Own, Skipped> };

/** A service with a method for each type, whose arguments are those of `BaseError.of`. */
export type ErrorsServiceWith<Own extends string> = ErrorsServiceMembers<Own> & {
  [Type in ErrorTypeName<Own>]: (...args: unknown[]) => TypedError<Own, Type>;
};

/** What `ErrorsService` has beside the method of each type. */
export interface ErrorsServiceMembers<Own extends string = never> {
  /** Each error that the filter answers. It completes at shutdown. */
  readonly handled$: Observable<HandledError>;
  /** Adds a type, whose status is 500 by default, and returns this service typed with it. */
  defineErrorType<Type extends string>(
    type: Type,
    options?: ClassOptions,
  ): ErrorsServiceWith<Own | Type>;
  /** Starts a chain of checks, whose first hit is thrown. */
  with(): ErrorChain<Own>;
  /** Starts a chain of checks, whose first hit goes to `callback`. */
  with(callback: ((error: TypedError<Own>) => unknown) | undefined): ErrorChain<Own, undefined>;
  /** Whether this service made `value`. */
  isCustomError(value: unknown): value is TypedError<Own>;
  /** Hears each error of a type as it is made. A listener that throws or rejects is logged. */
  on<Type extends ErrorTypeName<Own>>(
    type: Type,
    listener: (error: TypedError<Own, Type>) => unknown,
  ): this;
  /** Removes a listener. */
  off<Type extends ErrorTypeName<Own>>(
    type: Type,
    listener: (error: TypedError<Own, Type>) => unknown,
  ): this;
  /** Whether replies show stacks. A value changes that, from the next reply on. */
  stacks(value?: boolean): boolean;
  /** The HTML page's title. A value changes it, from the next reply on. */
  title(value?: string): string;
}
