import { NOT_A_LIST } from '../../rules/fault.js';
import type { Scope } from './scope.js';
import { childrenOf, isLeaf, leavesOf, namesNull, type Leaf, type Node } from '../tree/tree.js';
import { isFields } from '../../untrusted/properties.js';

const INDEX = /^\d{1,15}$/;
const COMMA_FREE = new Set(['number', 'boolean', 'uuid', 'enum']);

/** Whether a key can be a place in a list. */
export function isIndex(key: string): boolean {
  return INDEX.test(key);
}

/** The values of an object whose keys are all indexes, in their order and with gaps closed. */
function indexedItems(value: Record<string, unknown>): unknown[] | undefined {
  const keys = Object.keys(value);
  if (keys.length === 0 || !keys.every(isIndex)) return undefined;
  return keys.sort((one, other) => Number(one) - Number(other)).map((key) => value[key]);
}

/** Turns what a client sent for a list into an array, or gives a `Fault`. */
export function gathererFor(items: readonly Node[], scope: Scope): (value: unknown) => unknown {
  const leaves = items.flatMap((item) => leavesOf(item));
  const splits =
    scope.source.splitsAnyText ?? (scope.source.splitsCommas && leaves.every(isCommaFree));
  const takesNull = items.some(namesNull);
  // A recursive list would wrap a value that a later alternative takes, and again without end.
  const wraps = scope.coerce && !(scope.amongAlternatives && items.some(startsLazily));
  const split = splitter(scope);

  return (value) => {
    if (Array.isArray(value)) return splits && value.some(hasComma) ? value.flatMap(split) : value;
    // Express's form parser gives a long indexed list as an object.
    const indexed = scope.source.nests && isFields(value) && indexedItems(value);
    if (indexed) return indexed;
    if (!wraps || (value === null && !takesNull)) return NOT_A_LIST;
    return splits ? split(value) : [value];
  };
}

/** As `gathererFor`, for a list that splits text at a separator of its own, and so at no other. */
export function separatingGatherer(
  item: Node,
  separator: string,
  scope: Scope,
): (value: unknown) => unknown {
  const { isText, hasBlanks, nests } = scope.source;
  const gather = gathererFor([item], { ...scope, source: { nests } });
  if (!scope.coerce) return gather;
  const skipsBlanks = scope.source.dropsBlanks || separator.trim() === '';

  function separate(value: unknown): unknown[] {
    if (typeof value !== 'string') return [value];
    const pieces = value.trim() === '' ? [] : value.split(separator).map((piece) => piece.trim());
    return skipsBlanks ? pieces.filter((piece) => piece !== '') : pieces;
  }

  return (value) => {
    // An empty list would take the place of the key's default.
    if (value === '' && hasBlanks) return NOT_A_LIST;
    if (typeof value === 'string') return separate(value);
    const items = gather(value);
    return isText && Array.isArray(items) ? items.flatMap(separate) : items;
  };
}

function hasComma(value: unknown): value is string {
  return typeof value === 'string' && value.includes(',');
}

/** Where a blank is absent, so is a blank item: `TOKENS=a,` must not admit an empty token. */
function splitter({ source }: Scope): (value: unknown) => unknown[] {
  return (value) => {
    const pieces = hasComma(value) ? value.split(',').map((piece) => piece.trim()) : [value];
    return source.dropsBlanks ? pieces.filter((piece) => piece !== '') : pieces;
  };
}

function isCommaFree(leaf: Leaf): boolean {
  if (leaf.kind !== 'scalar') return false;
  return COMMA_FREE.has(leaf.scalar.family) && !leaf.scalar.members?.some(hasComma);
}

function startsLazily(node: Node): boolean {
  const handsOn = !isLeaf(node) || node.kind === 'json';
  return node.kind === 'lazy' || (handsOn && childrenOf(node).some(startsLazily));
}
