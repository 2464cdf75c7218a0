import { shapeOf } from '../compiler/shape.js';
import { foreignSchemaOf, type Node } from '../compiler/tree/tree.js';
import { foreignJsonSchema } from './json-schema/foreign.js';

/** The keys that a node names at its top, or `undefined` if it takes free keys or no object. */
export function declaredKeysOf(node: Node): string[] | undefined {
  const foreign = foreignSchemaOf(node);
  if (foreign) {
    const { properties } = foreignJsonSchema(foreign, 'input', 'draft-2020-12');
    return properties ? Object.keys(properties) : undefined;
  }
  const { takesObject, hasFreeKeys, keys } = shapeOf(node);
  return takesObject && !hasFreeKeys ? [...keys] : undefined;
}
