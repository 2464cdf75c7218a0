import { leavesOf, type Node } from '../../compiler/tree/tree.js';
import { isPlain } from '../../untrusted/properties.js';

/** What a client sends to get this output from one of the nodes: seconds for a `unixtime`'s date. */
export function asInput(nodes: readonly Node[], output: unknown): unknown {
  if (typeof output !== 'object' || output === null) return output;
  const leaves = nodes
    .flatMap((node) => leavesOf(node))
    .flatMap((leaf) => (leaf.kind === 'json' ? leavesOf(leaf.content) : leaf));
  if (output instanceof Date) {
    const scalars = leaves.flatMap((leaf) => (leaf.kind === 'scalar' ? leaf.scalar : []));
    return scalars.find(({ gives }) => gives === 'Date')?.asInput?.(output) ?? output;
  }
  const below = (key: string | number, value: unknown): unknown =>
    asInput(
      leaves.flatMap((leaf) => nodesAt(key, leaf)),
      value,
    );
  if (Array.isArray(output)) return output.map((item, index) => below(index, item));
  if (!isPlain(output)) return output;
  return Object.fromEntries(Object.entries(output).map(([key, value]) => [key, below(key, value)]));
}

function nodesAt(key: string | number, leaf: Node): Node | Node[] {
  if (leaf.kind === 'list') return leaf.item;
  if (leaf.kind === 'record') return leaf.value;
  if (leaf.kind === 'tuple') return leaf.items[key as number] ?? [];
  return (leaf.kind === 'object' && leaf.fields.find((field) => field.key === key)?.node) || [];
}
