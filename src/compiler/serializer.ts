import type { Issue } from '../errors/issue.js';
import { generateCopiers } from './output/generate-copiers.js';
import { outlineOf } from './output/outliner.js';
import { Serializing } from './output/serializing.js';
import type { Node } from './tree/tree.js';

/**
 * Copies what a scheme declares of a value. A misfit's key is left out, a misfit item is null, and
 * a misfit of the whole gives `undefined`. The misfits have `*` for each key that is data.
 */
export type Serializer = (value: unknown) => { value: unknown; misfits: readonly Issue[] };

/** Compiles a tree for output, or throws a `SchemeError` for a mutator or a file. Keep the result. */
export function serializerFor(tree: Node): Serializer {
  const { root, containers } = outlineOf(tree);
  const copiers = generateCopiers(containers);
  return (given) => {
    const run = new Serializing(copiers);
    const value = run.whole(root, given);
    return { value, misfits: run.misfits };
  };
}
