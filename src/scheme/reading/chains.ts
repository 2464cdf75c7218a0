import {
  ANY_NODE,
  foreignSchemaOf,
  lastOf,
  namesNull,
  type Node,
} from '../../compiler/tree/tree.js';
import type { Mutator } from '../steps/mutator.js';
import { badDefinition } from './bad-definition.js';
import { fallbackBefore } from './defaults.js';
import { remembered } from './helper-nodes.js';
import { carriedTree, isMutator, readDefinition, readMutator } from './read-definition.js';

/** Mutators in a row make one chain, and each definition makes a series with all that is before it. */
export function chainNode(definition: unknown, steps: readonly unknown[]): Node {
  let node = readDefinition(definition);
  let mutators: Mutator[] = [];
  for (const step of steps) {
    if (isMutator(step)) mutators.push(step);
    else {
      node = withDefinition(withMutators(node, mutators), readStep(step));
      mutators = [];
    }
  }
  return withMutators(node, mutators);
}

function readStep(step: unknown): Node {
  // The type checker takes ArkType's schemas for mutators, and would give their errors as output.
  if (typeof step === 'function' && !carriedTree(step)) {
    throw badDefinition(
      [],
      'of what can be called, scheme.chain takes only mutator functions. Wrap this schema in scheme(...).',
    );
  }
  return readDefinition(step);
}

/** The chain stands where its definition stood, so it takes over how that may be absent. */
function withMutators(head: Node, mutators: readonly Mutator[]): Node {
  if (mutators.length === 0) return head;
  const last = lastOf(head);
  // A foreign schema gives null only where it names it.
  const allowsNull = remembered(() => namesNull(last) || foreignSchemaOf(last) !== undefined);
  const steps = mutators.map((mutator) => readMutator(mutator, [], allowsNull));
  const { optional, fallback } = head;
  const rest: Node = { kind: 'chain', head: fallback?.rest ?? ANY_NODE, steps };
  return { kind: 'chain', head, steps, optional, fallback: fallback && { ...fallback, rest } };
}

function withDefinition(head: Node, next: Node): Node {
  const given = typeGivenBy(lastOf(head));
  if (given !== undefined && given !== 'string' && typeGivenBy(next) === 'string') {
    throw badDefinition(
      [],
      'a step for text follows one that gives none. To make text of a value, scheme.chain takes only mutator functions, such as (value) => String(value).',
    );
  }
  const { optional, fallback } = head;
  return {
    kind: 'series',
    head,
    next,
    optional,
    fallback: fallback && fallbackBefore(next, fallback),
  };
}

function typeGivenBy(node: Node): unknown {
  return node.kind === 'scalar'
    ? (node.scalar.gives ?? node.scalar.json('output').type)
    : undefined;
}
