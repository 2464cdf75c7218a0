import { layered, type Settings } from '../../rules/options.js';
import type { Reading } from '../../rules/scalar.js';
import { SOURCES, type SourceRules } from './source.js';
import type { Node } from '../tree/tree.js';

/** All that the surroundings of a node decide about how it checks. */
export interface Scope extends Settings, Reading {
  readonly dateOrder: Reading['dateOrder'];
  readonly source: SourceRules;
  /** These two as they were stated, before the source overrode them. */
  readonly statedCoerce: Settings['coerce'];
  readonly statedStrict: Settings['strict'];
  /** The `message` of the `scheme.field` around this place. */
  readonly fieldMessage: string | undefined;
}

const AT_A_KEY = { amongAlternatives: false, besideString: false, fieldMessage: undefined };

/** The scope around a whole scheme. */
export function rootScope(settings: Settings, source: SourceRules): Scope {
  return underSource({ ...settings, ...AT_A_KEY, dateOrder: settings.dateOrder, source });
}

/** The scope with what the node itself states. */
export function scopeAt(node: Node, outer: Scope): Scope {
  const scope = node.options ? underSource(layered(asStated(outer), node.options)) : outer;
  return node.message === undefined ? scope : { ...scope, fieldMessage: node.message };
}

/** The scope of an object's keys, which are no part of the alternatives or the field around it. */
export function scopeOfKeys(outer: Scope): Scope {
  const isPlain = !outer.amongAlternatives && outer.fieldMessage === undefined;
  return isPlain ? outer : { ...outer, ...AT_A_KEY };
}

/** The scope of what JSON text holds. */
export function scopeOfJson(outer: Scope): Scope {
  return { ...asStated(outer), source: SOURCES.json };
}

/** The scope of what an earlier step gave, which is no longer spelt as the source spells it. */
export function scopeOfOutput(outer: Scope): Scope {
  return underSource({ ...outer, source: SOURCES.json });
}

/** Whether a node would get the same plan in both scopes. */
export function isSameScope(one: Scope, other: Scope): boolean {
  return (Object.keys(one) as (keyof Scope)[]).every((name) => one[name] === other[name]);
}

function asStated(scope: Scope): Scope {
  return { ...scope, coerce: scope.statedCoerce, strict: scope.statedStrict };
}

function underSource(scope: Omit<Scope, 'statedCoerce' | 'statedStrict'>): Scope {
  const { source, coerce, strict } = scope;
  return {
    ...scope,
    statedCoerce: coerce,
    statedStrict: strict,
    coerce: coerce || source.isText === true,
    strict: source.isNeverStrict && strict === true ? false : strict,
  };
}

/** Whether the app has words of its own for an issue here. */
export function rewords({ fieldMessage, message }: Scope): boolean {
  return fieldMessage !== undefined || message !== undefined;
}
