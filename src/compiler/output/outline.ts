import type { Fault } from '../../rules/fault.js';
import type { Output } from '../../rules/scalar.js';
import type { Step } from '../tree/tree.js';

/** What a plan is to input: a node, with all decided that serialising it needs. */
export type Outline =
  | { readonly kind: 'scalar'; readonly output: Output }
  | { readonly kind: 'free'; readonly isObject: boolean }
  | { readonly kind: 'list'; readonly item: Spot }
  | { readonly kind: 'tuple'; readonly items: readonly Spot[]; readonly wrongLength: Fault }
  | { readonly kind: 'record'; readonly value: Spot }
  | {
      readonly kind: 'object';
      readonly keys: ReadonlyMap<string, Spot>;
      readonly keepsOthers: boolean;
    }
  | {
      readonly kind: 'alternatives';
      readonly scalars: readonly Output[];
      readonly others: readonly Branch[];
      readonly noneFits: Fault;
    }
  | { readonly kind: 'foreign'; readonly step: Step }
  | { readonly kind: 'series'; readonly head: Outline; readonly next: Outline }
  | { readonly kind: 'json'; readonly content: Outline }
  | { readonly kind: 'lazy'; readonly target: { outline: Outline } };

/** The outlines of these kinds. */
export type OutlineOf<Kind extends Outline['kind']> = Extract<Outline, { kind: Kind }>;

/** What code is generated for. */
export type Container = OutlineOf<'object' | 'list'>;

/** An alternative that is no scalar. */
export interface Branch {
  readonly outline: Outline;
  /** All that it can take, if that is known. */
  readonly takes?: 'array' | 'object';
  readonly tags: readonly { readonly key: string; readonly output: Output }[];
}

/** What a slot is to input: the root, a key or an item. */
export interface Spot {
  readonly outline: Outline;
  /** `ask`: a foreign schema decides. A function makes the default. */
  readonly whenAbsent: 'refuse' | 'omit' | 'ask' | (() => unknown);
  /** Whether null counts as absent. `ask`: it does if the outline refuses it. */
  readonly dropsNull: boolean | 'ask';
}
