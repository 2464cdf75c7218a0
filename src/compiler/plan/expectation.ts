import { leavesOf, tagFieldsOf, TAKEN_BY, type Leaf, type NodeOf } from '../tree/tree.js';
import { KINDS, TAGS } from '../../words/issue-words.js';
import { either, listed, say } from '../../words/wording.js';

const MOST_KEYS_NAMED = 4;

/**
 * Completes "expected ..." for a value that fits none of these. Where several are objects, or
 * several are lists, it says what sets each apart, since the value may well be one.
 */
export function expectationOf(leaves: readonly Leaf[]): string {
  const nouns = leaves.map(nounOf);
  const words = leaves.map((leaf) => {
    const noun = nounOf(leaf);
    return nouns.indexOf(noun) === nouns.lastIndexOf(noun) ? noun : withTraits(leaf);
  });
  return either([...new Set(words)]);
}

function nounOf(leaf: Leaf): string {
  if (leaf.kind === 'scalar') return leaf.scalar.expected();
  if (leaf.kind === 'json') return KINDS.jsonText;
  return TAKEN_BY[leaf.kind] === 'array' ? KINDS.list : KINDS.object;
}

function withTraits(leaf: Leaf): string {
  switch (leaf.kind) {
    case 'object':
      return objectWithTraits(leaf);
    case 'record':
      return say(KINDS.recordOf, { what: nounsOf(leavesOf(leaf.value)) });
    case 'list':
      return say(KINDS.listOf, { what: nounsOf(leavesOf(leaf.item)) });
    case 'tuple':
      return say(KINDS.tuple, { count: leaf.items.length });
    case 'json':
      return say(KINDS.jsonTextOf, { what: nounsOf(leavesOf(leaf.content)) });
    case 'scalar':
      return nounOf(leaf);
  }
}

function nounsOf(leaves: readonly Leaf[]): string {
  return either([...new Set(leaves.map(nounOf))]);
}

function objectWithTraits(object: NodeOf<'object'>): string {
  const tags = tagFieldsOf(object).map(({ key, node }) =>
    say(TAGS.tag, { key, kind: node.scalar.expected() }),
  );
  if (tags.length > 0) return say(KINDS.taggedObject, { tags: listed(tags, 'and') });
  const keys = object.fields.map(({ key }) => key);
  if (keys.length === 0) return KINDS.emptyObject;
  return keys.length > MOST_KEYS_NAMED
    ? say(KINDS.objectWithManyKeys, { someKeys: keys.slice(0, MOST_KEYS_NAMED).join(', ') })
    : say(KINDS.objectWithKeys, { keys: listed(keys, 'and') });
}
