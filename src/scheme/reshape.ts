import {
  ANY_NODE,
  type Fallback,
  type Property,
  type Node,
  type NodeOf,
} from '../compiler/tree/tree.js';
import { nearestName } from '../options/nearest-name.js';
import { SchemeError } from '../errors/scheme-error.js';
import { layered, type SchemeOptions } from '../rules/options.js';

type ObjectNode = NodeOf<'object'>;

/** The node under options for all that it does not state itself. */
export function underOptions(node: Node, options: SchemeOptions | undefined): Node {
  return options ? { ...node, options: layered(layered({}, options), node.options) } : node;
}

/** The keys of both at every depth. `own` wins on type and on optionality. */
export function including(own: Node, other: Node): Node {
  // The type of the new scheme does not say that its key is optional, so it must not be.
  return {
    ...merged(asObject(own, 'including'), asObject(other, 'including')),
    optional: undefined,
  };
}

/** The node as an OpenAPI component, with the notes that it has so far. */
export function withName(node: Node, name: string): Node {
  if (typeof name !== 'string' || !/^[a-z][\w.-]*$/i.test(name)) {
    throw new SchemeError(
      "named takes a name such as 'Product': a letter, then any letters, digits, dots, hyphens and underscores.",
    );
  }
  const { description, example, deprecated } = node;
  return { ...node, named: { name, notes: { description, example, deprecated } } };
}

/** The object with only these keys, or without them. Throws for a key that it lacks. */
export function picking(node: Node, keys: readonly PropertyKey[], method: 'pick' | 'omit'): Node {
  const object = asObject(node, method);
  const names = object.fields.map(({ key }) => key);
  const chosen = keys.map(String);
  const unknown = chosen.find((key) => !names.includes(key));
  if (unknown !== undefined) {
    const nearest = nearestName(unknown, names);
    const remedy = nearest ? `Did you mean '${nearest}'?` : `It has ${names.join(', ')}.`;
    throw new SchemeError(`${method}: the scheme has no key '${unknown}'. ${remedy}`);
  }
  const fields = object.fields.filter(({ key }) => chosen.includes(key) === (method === 'pick'));
  return withFields(object, fields);
}

/** The object with each key optional, and with no default. */
export function partial(node: Node): Node {
  const object = asObject(node, 'partial');
  const fields = object.fields.map(({ key, node }) => ({
    key,
    node: { ...node, optional: true, fallback: undefined },
  }));
  return withFields(object, fields);
}

/** Refinements, a default and an example were all written for the keys that the object had. */
function withFields({ options, message }: ObjectNode, fields: readonly Property[]): Node {
  return { kind: 'object', fields, options, message };
}

function merged(own: ObjectNode, other: ObjectNode): Node {
  const fields = new Map(own.fields.map(({ key, node }) => [key, node]));
  for (const field of other.fields) {
    const mine = fields.get(field.key);
    const theirs = underOptions(field.node, other.options);
    const areObjects = mine?.kind === 'object' && theirs.kind === 'object';
    fields.set(field.key, areObjects ? merged(mine, theirs) : (mine ?? theirs));
  }
  const refinements = [...new Set([...(own.refinements ?? []), ...(other.refinements ?? [])])];
  return {
    ...own,
    named: undefined,
    fields: [...fields].map(([key, node]) => ({ key, node })),
    fallback: own.fallback && completed(own.fallback, own, other),
    refinements: refinements.length > 0 ? refinements : undefined,
  };
}

/** The default lacks the keys of `other`, so it has yet to have those filled or demanded. */
function completed(fallback: Fallback, own: ObjectNode, other: ObjectNode): Fallback {
  const { rest } = fallback;
  return { ...fallback, rest: merged(rest?.kind === 'object' ? rest : outputOf(own), other) };
}

/** Takes an object's output as it is, so that no mutator runs on its own result. */
function outputOf({ fields, options }: ObjectNode): ObjectNode {
  const taken = fields.map(({ key, node }) => ({
    key,
    node: { ...(node.kind === 'object' ? outputOf(node) : ANY_NODE), optional: true },
  }));
  return { kind: 'object', fields: taken, options };
}

function asObject(node: Node, method: string): ObjectNode {
  if (node.kind === 'object') return node;
  throw new SchemeError(`${method} works on object definitions, such as { id: 'int' }, only.`);
}
