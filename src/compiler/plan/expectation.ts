import { either, listed } from '../../rules/scalar.js';
import { leavesOf, tagFieldsOf, TAKEN_BY, type Leaf, type NodeOf } from '../tree/tree.js';

const MOST_KEYS_NAMED = 4;

/**
 * Completes "expected ..." for a value that fits none of these. Where several are objects, or
 * several are lists, it says what sets each apart, since the value may well be one.
 */
export function expectationOf(leaves: readonly Leaf[]): string {
  const nouns = leaves.map(nounOf);
  const words = leaves.map((leaf) => {
    const noun = nounOf(leaf);
    return nouns.indexOf(noun) === nouns.lastIndexOf(noun) ? noun : noun + traitsOf(leaf);
  });
  return either([...new Set(words)]);
}

function nounOf(leaf: Leaf): string {
  if (leaf.kind === 'scalar') return leaf.scalar.expected();
  if (leaf.kind === 'json') return 'JSON text';
  return TAKEN_BY[leaf.kind] === 'array' ? 'a list' : 'an object';
}

function traitsOf(leaf: Leaf): string {
  switch (leaf.kind) {
    case 'object':
      return traitsOfObject(leaf);
    case 'record':
      return ` whose values are each ${nounsOf(leavesOf(leaf.value))}`;
    case 'list':
      return ` whose items are each ${nounsOf(leavesOf(leaf.item))}`;
    case 'tuple':
      return ` of exactly ${leaf.items.length}`;
    case 'json':
      return ` that holds ${nounsOf(leavesOf(leaf.content))}`;
    case 'scalar':
      return '';
  }
}

function nounsOf(leaves: readonly Leaf[]): string {
  return either([...new Set(leaves.map(nounOf))]);
}

function traitsOfObject(object: NodeOf<'object'>): string {
  const tags = tagFieldsOf(object).map(({ key, node }) => `${key} is ${node.scalar.expected()}`);
  if (tags.length > 0) return ` whose ${listed(tags, 'and')}`;
  const keys = object.fields.map(({ key }) => key);
  if (keys.length === 0) return ' with no keys';
  const named = keys.length > MOST_KEYS_NAMED ? [...keys.slice(0, MOST_KEYS_NAMED), 'more'] : keys;
  return ` with a valid ${listed(named, 'and')}`;
}
