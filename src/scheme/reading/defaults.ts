import { interpreting } from '../../compiler/compile.js';
import { planProgram } from '../../compiler/planner.js';
import type { Source } from '../../compiler/source.js';
import { childrenOf, leavesOf, type Fallback, type Node } from '../../compiler/tree.js';
import { DEFAULT_SETTINGS } from '../../rules/options.js';
import { isOrdinary } from '../../rules/own-keys.js';
import { badDefinition, type Place } from './bad-definition.js';

/** Adds the default of a type string, which is read as query text would be. */
export function withTextDefault(node: Node, text: string, place: Place): Node {
  const isEmptyList = text === '[]' && leavesOf(node).some((leaf) => leaf.kind === 'list');
  const value = converted(node, isEmptyList ? [] : text, 'query', place);
  return { ...node, fallback: constant(value) };
}

/** The fallback for the `default` of a `scheme.field`. */
export function fallbackFor(node: Node, given: unknown): Fallback {
  if (typeof given === 'function') return { make: () => given() as unknown, isConstant: false };
  return constant(canCheckNow(node) ? converted(node, given, 'json', []) : given);
}

/** No mutator runs for an absent value, and a lazy scheme may not exist yet. */
function canCheckNow(node: Node): boolean {
  const isDeferred = node.kind === 'chain' || node.kind === 'lazy' || node.refinements;
  return !isDeferred && childrenOf(node).every(canCheckNow);
}

function converted(node: Node, given: unknown, source: Source, place: Place): unknown {
  const { root, ...program } = planProgram(node, DEFAULT_SETTINGS, source);
  const result = interpreting({ ...program, root: { ...root, mayBeBlank: false } })(given);
  if (result.ok) return result.value;
  const faults = result.issues.map(({ path, message }) => [...path, message].join(': '));
  throw badDefinition(place, `the default does not fit its own type (${faults.join('; ')}).`);
}

/** Each use gets its own copy, so one request cannot change the default of the next. */
function constant(value: unknown): Fallback {
  const isPrimitive = typeof value !== 'object' || value === null;
  return { make: isPrimitive ? () => value : () => copyOf(value), isConstant: true };
}

function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (value instanceof Date) return new Date(value);
  if (!isOrdinary(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, copyOf(entry)]));
}
