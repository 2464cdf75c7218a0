import { childrenOf, isLeaf, type Node } from './tree.js';

/** How many files a list takes unless it has a `max`. A record, which has none, takes as many. */
export const USUAL_FILE_COUNT = 10;

/** A `scheme.lazy` that makes a new definition each time has no end. The planner refuses it. */
const MOST_LAZY_TARGETS = 10_000;

/** Whether the value here may itself be a file. It does not follow a lazy node. */
export function takesFile(node: Node): boolean {
  if (node.kind === 'scalar') return node.scalar.file !== undefined;
  return !isLeaf(node) && childrenOf(node).some(takesFile);
}

/** Whether a file stands anywhere in a tree. */
export function holdsFile(tree: Node): boolean {
  const nodes = new Set([tree]);
  const followed = new Set<object>();
  for (const node of nodes) {
    if (node.kind === 'scalar' && node.scalar.file) return true;
    for (const child of childrenOf(node)) nodes.add(child);
    if (node.kind === 'lazy' && !followed.has(node.identity) && followed.size < MOST_LAZY_TARGETS) {
      followed.add(node.identity);
      nodes.add(node.resolve());
    }
  }
  return false;
}
