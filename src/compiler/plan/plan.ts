import type { Bounds } from '../../rules/bounds.js';
import type { Fault } from '../../rules/fault.js';
import type { Rule } from '../../rules/scalar.js';
import type { Choice } from './choice.js';
import type { Scope } from './scope.js';
import type { Step } from '../tree/tree.js';
import { readFields } from '../../rules/unchecked.js';

/**
 * A node with every option and source rule applied. All decisions are made here, so the generator
 * and the interpreter have only to carry them out.
 */
export type Plan = { readonly scope: Scope } & (
  | { readonly kind: 'scalar'; readonly rule: Rule; readonly isUnchecked: boolean }
  | ({ readonly kind: 'list'; readonly item: Slot; readonly isUnique: boolean } & Sequence)
  | ({ readonly kind: 'tuple'; readonly items: readonly Slot[] } & Sequence)
  | { readonly kind: 'record'; readonly value: Slot }
  | { readonly kind: 'object'; readonly members: readonly Member[] }
  | ({
      readonly kind: 'alternatives';
      readonly branches: readonly Plan[];
      /**
       * For each branch, the keys that it demands. Where none of the app's code would miss its
       * turn, a quiet attempt at an object that lacks one is left out, with all that lies below it.
       */
      readonly demands: readonly (readonly string[])[];
    } & Choice)
  // Refinements all run, where mutators end at the first that fails.
  | {
      readonly kind: 'chain';
      readonly head: Plan;
      readonly steps: readonly Step[];
      readonly runsAll: boolean;
    }
  | { readonly kind: 'series'; readonly head: Plan; readonly next: Plan }
  | { readonly kind: 'json'; readonly content: Plan }
  | { readonly kind: 'lazy'; readonly target: Target }
);

/** The plans of these kinds. */
export type PlanOf<Kind extends Plan['kind']> = Extract<Plan, { kind: Kind }>;

/** The plan that looks at a value before any later step or refinement does. */
export function headOf(plan: Plan): Plan {
  return plan.kind === 'chain' || plan.kind === 'series' ? headOf(plan.head) : plan;
}

/** Whether a plan decides on a value with one read, and never looks inside it. */
export function isPlainScalar(plan: Plan): plan is PlanOf<'scalar'> & { isUnchecked: false } {
  return plan.kind === 'scalar' && !plan.isUnchecked;
}

/**
 * What a plan first makes of a value, before any look inside it: a `Fault` if it is sure to refuse
 * it. A plan that hands the value on has no such function.
 */
export function firstReadOf(plan: Plan): Rule['read'] | null {
  switch (plan.kind) {
    case 'scalar':
      return plan.rule.read;
    case 'list':
    case 'tuple':
      return plan.gather;
    case 'record':
    case 'object':
      return readFields;
    case 'alternatives':
    case 'chain':
    case 'series':
    case 'json':
    case 'lazy':
      return null;
  }
}

/** What the plans of a list and of a tuple share. */
export interface Sequence {
  /** What was sent as an array, or a `Fault`. */
  readonly gather: (value: unknown) => unknown;
  readonly length: Bounds;
  readonly wrongLength: Fault;
  /** The lengths at which the items are checked, which may be more than are valid. */
  readonly checkedLength: Bounds;
}

/** A place that may hold no value: the root, a key or an item. */
export interface Slot {
  readonly plan: Plan;
  /** `ask`: a foreign schema decides, as it may be optional or have a default of its own. */
  readonly whenAbsent: 'refuse' | 'omit' | 'ask' | Filling;
  /** The scope in which an absent value is refused. */
  readonly scope: Scope;
  /** Whether `''` counts as absent where the plan does not take it. */
  readonly mayBeBlank: boolean;
  /** The value is trimmed, so spaces alone are a blank too. */
  readonly spacesAreBlank?: boolean;
  /** A file input that was left empty counts as absent. */
  readonly mayBeEmptyInput?: boolean;
  /** Whether an object of nothing but blanks does too. */
  readonly mayBeBlankGroup?: boolean;
  /** Whether null counts as absent where the plan does not take it. */
  readonly mayBeNull?: boolean;
}

/** A `Fallback`, with the plan of what it has yet to pass. */
export interface Filling {
  readonly make: () => unknown;
  readonly isConstant: boolean;
  readonly rest?: Plan;
}

/** The slot of a key that an object declares. */
export interface Member extends Slot {
  readonly key: string;
  /** The key as the input spells it. */
  readonly inputKey: string;
}

/** Where a `scheme.lazy` leads. It is filled in last, as the plan may contain the target itself. */
export interface Target {
  plan: Plan;
}

/** The plan of a whole scheme. */
export interface Program {
  readonly root: Slot;
  readonly targets: readonly Target[];
  /** The app's own code runs in it, and may return a promise. */
  readonly mayWait: boolean;
  /** A value may be checked again after an alternative fails. */
  readonly backtracks: boolean;
  /** The providers that its mutators need. */
  readonly tokens: readonly unknown[];
}
