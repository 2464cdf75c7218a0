import { indexedItems } from '../compiler/lists.js';
import { leavesOf, type Leaf, type Node } from '../compiler/tree.js';
import { setOwn } from '../rules/own-keys.js';
import { isObject } from '../rules/unchecked.js';

const SEGMENT = /\[([^[\]]*)\]|\.([^.[\]]+)/y;
const FIRST_MARK = /[.[]/;

/** All that was sent under one name: values of its own, keys below it, and `[]` items. */
class Branch {
  values: unknown[] = [];
  /** It came as a list, so it stays one even with a single value. */
  isList = false;
  keys: Map<string, Branch> | undefined;
  items: Branch[] | undefined;

  under(key: string): Branch {
    this.keys ??= new Map();
    const branch = this.keys.get(key) ?? new Branch();
    this.keys.set(key, branch);
    return branch;
  }

  put(segments: readonly string[], value: unknown, from = 0): void {
    const segment = segments[from];
    const values: unknown[] = Array.isArray(value) ? value : [value];
    if (segment === undefined || (segment === '' && from === segments.length - 1)) {
      this.isList ||= segment === '' || Array.isArray(value);
      for (const each of values) this.values.push(each);
    } else if (segment === '') {
      // `rows[][id]=1&rows[][id]=2` arrives as one key with two values, one for each row.
      const items = (this.items ??= []);
      values.forEach((each, row) => (items[row] ??= new Branch()).put(segments, each, from + 1));
    } else this.under(segment).put(segments, value, from + 1);
  }
}

/**
 * Makes a function that turns the flat keys of a query or form, such as `a[b][]` and `a.b`, into
 * objects and lists. The scheme decides, so a key that it names with a dot in it stays whole.
 */
export function nesterFor(tree: Node, mostSegments: number): (input: unknown) => unknown {
  const leaves = leavesOf(tree);
  const declared = new Set(leaves.flatMap((leaf) => keysOf(leaf)));

  function isFlat(key: string): boolean {
    return declared.has(key) || !FIRST_MARK.test(key);
  }

  function segmentsFor(key: string): string[] {
    const segments = isFlat(key) ? undefined : segmentsOf(key, mostSegments);
    return segments && nestsUnder(leaves, segments[0] as string) ? segments : [key];
  }

  return (input) => {
    if (!isObject(input) || Object.keys(input).every(isFlat)) return input;
    const root = new Branch();
    for (const [key, value] of Object.entries(input)) {
      const [name = '', ...rest] = segmentsFor(key);
      root.under(name).put(rest, value);
    }
    return objectOf(root.keys as Map<string, Branch>, leaves);
  };
}

/** The parts of a key, or `undefined` if it is malformed. Past the limit, the rest is one part. */
function segmentsOf(key: string, most: number): string[] | undefined {
  let position = key.search(FIRST_MARK);
  const segments = [key.slice(0, position)];
  while (position < key.length) {
    if (segments.length > most) return [...segments, key.slice(position)];
    SEGMENT.lastIndex = position;
    const match = SEGMENT.exec(key);
    if (match === null) return undefined;
    segments.push(match[1] ?? (match[2] as string));
    position += match[0].length;
  }
  return segments[0] === '' ? undefined : segments;
}

/** An unknown key is reported as it was sent, and the free keys of a record may have dots. */
function nestsUnder(leaves: readonly Leaf[], name: string): boolean {
  return leaves.some((leaf) => {
    if (leaf.kind === 'object') return keysOf(leaf).includes(name);
    return leaf.kind !== 'record' || leavesOf(leaf.value).some(isContainer);
  });
}

function isContainer(leaf: Leaf): boolean {
  return leaf.kind !== 'scalar' || leaf.scalar.family === 'unchecked';
}

function keysOf(leaf: Leaf): string[] {
  return leaf.kind === 'object' ? leaf.fields.map(({ key }) => key) : [];
}

/** The definitions that an entry of a value may meet, given those that the value may meet. */
function leavesUnder(leaves: readonly Leaf[], key: string): Leaf[] {
  const nodes = leaves.flatMap((leaf) => {
    if (leaf.kind === 'object') return leaf.fields.find((field) => field.key === key)?.node ?? [];
    if (leaf.kind === 'record') return leaf.value;
    if (leaf.kind === 'list') return leaf.item;
    return leaf.kind === 'tuple' ? leaf.items : [];
  });
  return [...new Set(nodes.flatMap((node) => leavesOf(node)))];
}

function objectOf(keys: Map<string, Branch>, leaves: readonly Leaf[]): Record<string, unknown> {
  const object = {};
  for (const [key, branch] of keys) setOwn(object, key, valueOf(branch, leavesUnder(leaves, key)));
  return object;
}

/** A name that was sent in several ways gives a list of them all: nothing is silently dropped. */
function valueOf({ values, isList, keys, items = [] }: Branch, leaves: readonly Leaf[]): unknown {
  const object = keys && objectOf(keys, leaves);
  const keepsIndexes = leaves.some(({ kind }) => kind === 'object' || kind === 'record');
  const indexed = object && !keepsIndexes ? indexedItems(object) : undefined;
  const rows = items.map((item) => valueOf(item, leavesUnder(leaves, '')));
  const all = [...(indexed ?? (object ? [object] : [])), ...values, ...rows];
  return all.length === 1 && !isList && !indexed && rows.length === 0 ? all[0] : all;
}
