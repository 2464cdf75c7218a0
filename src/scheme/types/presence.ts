/** What a definition says about its key in the object around it. */
export interface Presence<Optional, IsDefaulted> {
  /** For the type checker alone. `optional` is `undefined` where it is not stated. */
  readonly '~presence': { optional: Optional; defaulted: IsDefaulted };
}

/** The `optional` that a definition states, or `undefined`. */
export type StatedOptional<D> =
  D extends Presence<unknown, unknown> ? D['~presence']['optional'] : undefined;

/** Whether a definition has a default. */
export type HasDefault<D> = D extends Defaulted ? true : false;

/** The keys of an object definition whose trailing `_` is a mark and no part of the name. */
export type MarkedKey<D> = string extends keyof D ? never : Unstated<D, keyof D & `${string}_`>;

type Unstated<D, K extends keyof D> = K extends unknown
  ? StatedOptional<D[K]> extends undefined
    ? K
    : never
  : never;

/** A key less its trailing `_`; `never` for one that has none. */
export type Unmarked<K> = K extends `${infer Name}_` ? Name : never;

/** The keys of an object definition that the output may lack. */
export type AbsentKey<D, K extends keyof D = keyof D> = K extends AbsentUnder<D[K]> ? K : never;

/** The keys under which a definition may be absent. The checker remembers it for each definition. */
type AbsentUnder<D> = D extends Defaulted | Presence<false, unknown>
  ? never
  : StatedOptional<D> extends undefined
    ? `${string}_`
    : PropertyKey;

/** A definition with a default. */
export type Defaulted = `${string} = ${string}` | Presence<unknown, true>;
