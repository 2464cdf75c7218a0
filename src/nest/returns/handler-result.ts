import type { Observable } from 'rxjs';

/** What a handler may return for a scheme that gives `T`. A returned `Error` counts as thrown. */
export type HandlerResult<T> = Deferred<Fitting<T> | Error>;

type Deferred<T> = T | PromiseLike<T | Observable<T>> | Observable<T>;

/** What `serialize` takes for a `T`, drivers' values included. */
type Fitting<T> = unknown extends T
  ? unknown
  : T extends string
    ? T | { toJSON(): T }
    : T extends number
      ? number extends T
        ? number | bigint | DriversNumber
        : T
      : T extends bigint
        ? bigint | number | string
        : T extends Date
          ? Date
          : T extends readonly unknown[]
            ? FittingList<T>
            : T extends object
              ? FittingObject<T>
              : T;

/** A Decimal, and not a Date. */
type DriversNumber = { toJSON(): string | number; getTime?: never };

/** An ORM's collection is a list too. */
type FittingList<T extends readonly unknown[]> = number extends T['length']
  ? Iterable<Fitting<T[number]>> & object
  : { readonly [I in keyof T]: Fitting<T[I]> };

/** An interface or a class has no index signature, so `obj` takes any object. */
type FittingObject<T> =
  Record<string, unknown> extends T
    ? string extends keyof T
      ? object
      : FittingKeys<T>
    : FittingKeys<T>;

type FittingKeys<T> = {
  readonly [K in keyof T]: Fitting<T[K]> | ({} extends Pick<T, K> ? null | undefined : never);
};
