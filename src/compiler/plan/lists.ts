import { NOT_A_LIST } from '../../rules/fault.js';
import type { Scope } from './scope.js';
import { leavesOf, namesNull, type Leaf, type Node } from '../tree/tree.js';
import { isFields } from '../../untrusted/properties.js';

const INDEX = /^\d{1,15}$/;
const COMMA_FREE = new Set(['number', 'boolean', 'uuid', 'enum']);

/** The values of an object whose keys are all indexes, in their order and with gaps closed. */
export function indexedItems(value: Record<string, unknown>): unknown[] | undefined {
  const keys = Object.keys(value);
  if (keys.length === 0 || !keys.every((key) => INDEX.test(key))) return undefined;
  return keys.sort((one, other) => Number(one) - Number(other)).map((key) => value[key]);
}

/** Turns what a client sent for a list into an array, or gives a `Fault`. */
export interface Gatherer {
  readonly gather: (value: unknown) => unknown;
  /** Whether `gather` returns every array as it is. */
  readonly keepsArrays: boolean;
}

export function gathererFor(items: readonly Node[], scope: Scope): Gatherer {
  const leaves = items.flatMap((item) => leavesOf(item));
  const splits = scope.source.splitsCommas === true && leaves.every(isCommaFree);
  const takesNull = items.some(namesNull);
  // A recursive list would wrap a value that a later alternative takes, and again without end.
  const wraps = scope.coerce && !(scope.amongAlternatives && items.some(startsLazily));

  function gather(value: unknown): unknown {
    if (Array.isArray(value)) return splits && value.some(hasComma) ? value.flatMap(split) : value;
    // Express's form parser gives a long indexed list as an object.
    const indexed = scope.source.nests && isFields(value) && indexedItems(value);
    if (indexed) return indexed;
    if (!wraps || (value === null && !takesNull)) return NOT_A_LIST;
    return splits ? split(value) : [value];
  }

  return { gather, keepsArrays: !splits };
}

function hasComma(value: unknown): value is string {
  return typeof value === 'string' && value.includes(',');
}

function split(value: unknown): unknown[] {
  return hasComma(value) ? value.split(',').map((piece) => piece.trim()) : [value];
}

function membersOf(leaf: Leaf): readonly unknown[] {
  return (leaf.kind === 'scalar' && leaf.scalar.members) || [];
}

function isCommaFree(leaf: Leaf): boolean {
  return (
    leaf.kind === 'scalar' && COMMA_FREE.has(leaf.scalar.family) && !membersOf(leaf).some(hasComma)
  );
}

function startsLazily(node: Node): boolean {
  if (node.kind === 'alternatives') return node.branches.some(startsLazily);
  return node.kind === 'chain' ? startsLazily(node.head) : node.kind === 'lazy';
}
