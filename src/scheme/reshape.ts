import type { Field, Node, NodeOf } from '../compiler/tree.js';
import { nearestName } from '../errors/nearest-name.js';
import { SchemeError } from '../errors/scheme-error.js';
import { layered, type SchemeOptions } from '../rules/options.js';

type ObjectNode = NodeOf<'object'>;

/** The node under options for all that it does not state itself. */
export function underOptions(node: Node, options: SchemeOptions | undefined): Node {
  return options ? { ...node, options: layered(layered({}, options), node.options) } : node;
}

/** The keys of both at every depth. `own` wins on type and on optionality. */
export function including(own: Node, other: Node): Node {
  return merged(asObject(own, 'including'), asObject(other, 'including'));
}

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

export function partial(node: Node): Node {
  const object = asObject(node, 'partial');
  const fields = object.fields.map(({ key, node }) => ({
    key,
    node: { ...node, optional: true, fallback: undefined },
  }));
  return withFields(object, fields);
}

/** Refinements, a default and an example were all written for the keys that the object had. */
function withFields({ options, optional, message }: ObjectNode, fields: readonly Field[]): Node {
  return { kind: 'object', fields, options, optional, message };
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
    fields: [...fields].map(([key, node]) => ({ key, node })),
    // The default lacks the new keys, so it is checked as input, which fills or demands them.
    fallback: own.fallback && { ...own.fallback, isInput: true },
    refinements: refinements.length > 0 ? refinements : undefined,
  };
}

function asObject(node: Node, method: string): ObjectNode {
  if (node.kind === 'object') return node;
  throw new SchemeError(`${method} works on object definitions, such as { id: 'int' }, only.`);
}
