import { interpreting } from '../../compiler/interpreter/interpreting.js';
import { planProgram } from '../../compiler/plan/planner.js';
import type { Source } from '../../compiler/plan/source.js';
import {
  ANY_NODE,
  lastOf,
  leavesOf,
  mayHaveSteps,
  type Fallback,
  type Node,
} from '../../compiler/tree/tree.js';
import { DEFAULT_SETTINGS, layered, type SchemeOptions } from '../../rules/options.js';
import { badDefinition, type Place } from './bad-definition.js';
import { isOrdinary } from '../../untrusted/properties.js';

/** Adds the default of a type string, which is read as query text would be. */
export function withTextDefault(node: Node, text: string, place: Place): Node {
  const isEmptyList = text === '[]' && leavesOf(node).some((leaf) => leaf.kind === 'list');
  return { ...node, fallback: checkedFallback(node, isEmptyList ? [] : text, 'query', place) };
}

/** The fallback for the `default` of a `scheme.field`. */
export function fallbackFor(node: Node, given: unknown): Fallback {
  if (typeof given === 'function') {
    return { read: () => () => given() as unknown, isConstant: false };
  }
  // No mutator runs for an absent value, and a lazy scheme may not exist yet.
  if (mayHaveSteps(node)) return { read: () => copying(given), isConstant: true };
  // A default has the type of the output.
  return checkedFallback(lastOf(node), given, 'json', []);
}

/** A fallback that has yet to pass `next`. One that is sure to fail there is the app's mistake. */
export function fallbackBefore(next: Node, fallback: Fallback): Fallback {
  const rest: Node = { kind: 'series', head: fallback.rest ?? ANY_NODE, next };
  if (!fallback.isConstant || mayHaveSteps(rest)) return { ...fallback, rest };
  const read = tried((options) => {
    const make = fallback.read(options);
    converted(rest, make(), options, 'json', []);
    return make;
  });
  return { read, isConstant: true, rest };
}

function checkedFallback(node: Node, given: unknown, source: Source, place: Place): Fallback {
  const kept = copyOf(given);
  const read = tried((options) => copying(converted(node, kept, options, source, place)));
  return { read, isConstant: true };
}

/** The options around it are not yet known, so only a default that fits under none is refused now. */
function tried(read: Fallback['read']): Fallback['read'] {
  let refusal: unknown;
  for (const emails of ['rfc', 'everyday'] as const) {
    for (const dateOrder of ['dmy', 'mdy'] as const) {
      try {
        read({ dateOrder, emails, strict: false });
        return read;
      } catch (thrown) {
        refusal = thrown;
      }
    }
  }
  throw refusal;
}

function converted(
  node: Node,
  given: unknown,
  { dateOrder, emails, fractions, strict }: SchemeOptions,
  source: Source,
  place: Place,
): unknown {
  const settings = layered(DEFAULT_SETTINGS, { dateOrder, emails, fractions, strict });
  const { root, ...program } = planProgram(node, settings, source);
  const result = interpreting({ ...program, root: { ...root, mayBeBlank: false } })(given);
  if (result.ok) return result.value;
  const issues = result.issues.map(({ path, message }) => [...path, message].join(': '));
  throw badDefinition(place, `the default does not fit its own type (${issues.join('; ')}).`);
}

/** Each use gets its own copy, so one request cannot change the default of the next. */
function copying(value: unknown): () => unknown {
  return typeof value !== 'object' || value === null ? () => value : () => copyOf(value);
}

function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (value instanceof Date) return new Date(value);
  if (!isOrdinary(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, copyOf(entry)]));
}
