import {
  ANY_NODE,
  childrenOf,
  isLeaf,
  TAKEN_BY,
  takersOf,
  type Leaf,
  type Node,
} from './tree/tree.js';
import { ANYTHING, OBJECT } from '../rules/unchecked.js';
import { pattern } from '../rules/strings.js';
import { isIndex } from './plan/lists.js';

/** To whatever reads a request's keys, JSON text is text like any other. */
const ANY_TEXT: Node = { kind: 'scalar', scalar: pattern(/^/) };

/** The shape of a whole scheme. With `keeps`, its unknown keys are kept. */
export function shapeOf(tree: Node, keeps = false): Shape {
  return new Shapes().of([tree], keeps);
}

/** What a scheme takes at one place, with all its alternatives together. */
export class Shape {
  /** The keys that its objects declare. */
  readonly keys: ReadonlySet<string>;
  /** It takes keys or items that no definition describes. */
  readonly isOpen: boolean;
  /** It describes keys or items. */
  readonly hasParts: boolean;
  readonly takesAnything: boolean;
  /** It takes an object with keys that it does not declare. */
  readonly hasFreeKeys: boolean;
  /** It has entries beside those that it declares. */
  readonly takesAnyKey: boolean;
  readonly takesObject: boolean;
  readonly takesOnlyObjects: boolean;
  readonly takesList: boolean;
  /** It takes a boolean, and nothing else but null. */
  readonly isSwitch: boolean;
  /** By declared key; the other keys differ only in whether they are indexes. */
  private readonly below = new Map<string | boolean, Shape>();

  constructor(
    readonly leaves: readonly Leaf[],
    readonly keeps: boolean,
    private readonly shapes: Shapes,
  ) {
    const takes = new Set(leaves.map(({ kind }) => TAKEN_BY[kind]));
    const scalars = leaves.flatMap((leaf) => (leaf.kind === 'scalar' ? leaf.scalar : []));
    const fields = leaves.flatMap((leaf) => (leaf.kind === 'object' ? leaf.fields : []));
    this.keys = new Set(fields.map(({ key }) => key));
    this.takesAnything = scalars.includes(ANYTHING);
    this.isOpen = this.takesAnything || scalars.includes(OBJECT);
    this.hasParts = scalars.length < leaves.length;
    this.takesObject = takes.has('object') || scalars.includes(OBJECT);
    this.takesList = takes.has('array');
    this.takesOnlyObjects = !this.takesList && scalars.every((scalar) => scalar === OBJECT);
    this.hasFreeKeys = this.isOpen || leaves.some(takesFreeKeys);
    this.takesAnyKey = this.hasFreeKeys || this.takesList;
    const values = scalars.flatMap((it) => it.members ?? (it.family === 'boolean' ? true : ''));
    this.isSwitch =
      !this.hasParts &&
      values.includes(true) &&
      values.every((value) => value === null || typeof value === 'boolean');
  }

  /** Whether anything but a single value can pass. */
  get nests(): boolean {
    return this.hasParts || this.isOpen;
  }

  /** The shape of the entry with this key or index. */
  under(key: string): Shape {
    const kind = this.keys.has(key) ? key : isIndex(key);
    // The key may be one that a list's lone item declares.
    if (kind === false && this.takesList) return this.find(key);
    let shape = this.below.get(kind);
    if (!shape) this.below.set(kind, (shape = this.find(key)));
    return shape;
  }

  private find(key: string): Shape {
    const nodes: Node[] = [];
    const leaves = new Set(this.leaves);
    let { keeps } = this;
    for (const leaf of leaves) {
      if (leaf.kind === 'object') {
        const field = leaf.fields.find((each) => each.key === key);
        if (field || keeps) nodes.push(field?.node ?? ANY_NODE);
      } else if (leaf.kind === 'scalar') {
        if (leaf.scalar.family === 'unchecked') nodes.push(ANY_NODE);
      } else if (takesFreeKeys(leaf) || isIndex(key)) nodes.push(...childrenOf(leaf));
      else {
        // A lone object stands for a list of one, so the key is the item's.
        const item = this.shapes.of(childrenOf(leaf), keeps);
        for (const each of item.leaves) leaves.add(each);
        keeps ||= item.keeps;
      }
    }
    return this.shapes.of(nodes, keeps);
  }
}

/** Makes each shape once, so that no path through a recursive scheme adds to them without end. */
class Shapes {
  private readonly targets = new Map<object, Node>();
  private readonly ids = new Map<Leaf, number>();
  private readonly made = new Map<string, Shape>();

  of(nodes: readonly Node[], inheritsKeeping: boolean): Shape {
    const met = new Set(nodes);
    const leaves: Leaf[] = [];
    let keeps = inheritsKeeping;
    for (const node of met) {
      keeps ||= node.options?.strict === 'keep';
      if (node.kind === 'lazy') met.add(kept(this.targets, node.identity, () => node.resolve()));
      else if (node.kind === 'json') met.add(ANY_TEXT);
      else if (isLeaf(node)) leaves.push(node);
      else for (const child of takersOf(node)) met.add(child);
    }
    const ids = leaves.map((leaf) => kept(this.ids, leaf, () => this.ids.size));
    const name = `${keeps} ${ids.sort((one, other) => one - other).join()}`;
    return kept(this.made, name, () => new Shape(leaves, keeps, this));
  }
}

function takesFreeKeys({ kind }: Leaf): boolean {
  return TAKEN_BY[kind] === 'object' && kind !== 'object';
}

function kept<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}
