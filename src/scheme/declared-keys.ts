import { foreignSchemaOf, leavesOf, type Node } from '../compiler/tree/tree.js';
import { foreignJsonSchema } from './json-schema/foreign.js';

/** The keys that a node names at its top, or `undefined` if it takes free keys or no object. */
export function declaredKeysOf(node: Node): string[] | undefined {
  const foreign = foreignSchemaOf(node);
  if (foreign) {
    const { properties } = foreignJsonSchema(foreign, 'input', 'draft-2020-12');
    return properties ? Object.keys(properties) : undefined;
  }
  const leaves = leavesOf(node);
  const objects = leaves.filter((leaf) => leaf.kind === 'object');
  const hasFreeKeys = leaves.some(
    (leaf) =>
      leaf.kind === 'record' || (leaf.kind === 'scalar' && leaf.scalar.family === 'unchecked'),
  );
  if (hasFreeKeys || objects.length === 0) return undefined;
  return objects.flatMap(({ fields }) => fields.map(({ key }) => key));
}
