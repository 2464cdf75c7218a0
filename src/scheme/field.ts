import type { Infer } from './types/infer.js';
import type { Defaulted, HasDefault, Presence, StatedOptional } from './types/presence.js';
import type { Scheme } from './scheme.js';

/**
 * A scheme that also says whether its key may be absent from the object around it. `Optional` is
 * `undefined` where that is left to the key's trailing `_`.
 */
export interface Field<T, Optional, IsDefaulted>
  extends Scheme<T>, Presence<Optional, IsDefaulted> {}

/** A scheme that stands in for definition `D`, and so keeps what `D` says about its key. */
export type SchemeFor<D, T = Infer<D>> = D extends Defaulted | Presence<unknown, unknown>
  ? Field<T, StatedOptional<D>, HasDefault<D>>
  : Scheme<T>;

/** What definition `D` says about its key, for a value that stands in for it and is no scheme. */
export type PresenceOf<D> = D extends Defaulted | Presence<unknown, unknown>
  ? Pick<Field<unknown, StatedOptional<D>, HasDefault<D>>, '~presence'>
  : unknown;

/** The `optional` of a `scheme.field`: that of its settings, else that of its definition. */
export type FieldOptional<D, Settings> = 'optional' extends keyof Settings
  ? Settings['optional']
  : StatedOptional<D>;

/** Whether a `scheme.field` has a default, in its settings or in its definition. */
export type FieldDefaulted<D, Settings> = Settings extends { default: {} | null }
  ? true
  : HasDefault<D>;
