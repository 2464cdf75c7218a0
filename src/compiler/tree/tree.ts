import type { Issue } from '../../errors/issue.js';
import { SchemeError } from '../../errors/scheme-error.js';
import type { Bounds } from '../../rules/bounds.js';
import type { SchemeOptions } from '../../rules/options.js';
import type { Scalar } from '../../rules/scalar.js';
import { ANYTHING } from '../../rules/unchecked.js';

/** What checking gives: the converted value, or every issue found. */
export type Validation<T = unknown> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly issues: Issue[] };

/** Gives the provider for an injection token, or a promise of it. */
export type Provide = (token: unknown) => unknown;

/** What a run offers to a step. */
export interface StepCaller {
  readonly provide?: Provide;
  readonly canWait?: boolean;
}

/** The app's own code at one place in a scheme: a mutator, a refinement or a foreign schema. */
export interface Step {
  /** The function or schema that the app gave. */
  readonly code: object;
  /** Runs that, and gives what it returns. */
  readonly call: (value: unknown, caller: StepCaller) => unknown;
  /** What that means, once it has arrived. The paths of its issues start at the value. */
  readonly judge: (returned: unknown, value: unknown) => Validation;
  /** The provider that it needs. */
  readonly token?: unknown;
  /** The foreign Standard Schema that it runs. */
  readonly schema?: object;
}

/** The value for an absent one. */
export interface Fallback {
  /** Reads it under the options of its place, or throws a `SchemeError`. Gives what makes it. */
  readonly read: (options: SchemeOptions) => () => unknown;
  /** It is the same each time, so documents can show it. */
  readonly isConstant: boolean;
  /** What it has yet to pass: only what was added after it, such as the mutators of a chain. */
  readonly rest?: Node;
}

/** What documents say of a node. */
export interface Notes {
  readonly description?: string;
  readonly example?: unknown;
  readonly deprecated?: boolean;
}

/** Something that a document has once, under a name, and refers to from everywhere else. */
export interface Named {
  readonly name: string;
  /** Those that it had when it was named. Later ones belong to one use of it. */
  readonly notes?: Notes;
}

/** What any node may carry beside its kind. */
interface Annotations extends Notes {
  readonly named?: Named;
  readonly options?: SchemeOptions;
  readonly optional?: boolean;
  readonly fallback?: Fallback;
  readonly refinements?: readonly Step[];
  readonly message?: string;
}

/** A key that an object's definition names. */
export interface Property {
  readonly key: string;
  readonly node: Node;
}

/** A definition, read. Validators and JSON Schemas are both made from this tree. */
export type Node = Annotations &
  (
    | { readonly kind: 'scalar'; readonly scalar: Scalar }
    | {
        readonly kind: 'list';
        readonly item: Node;
        readonly length: Bounds;
        readonly unique?: boolean;
        readonly separator?: string;
      }
    | { readonly kind: 'tuple'; readonly items: readonly Node[] }
    | { readonly kind: 'record'; readonly value: Node }
    // `ignoresOtherKeys` drops unknown keys here alone, where `strict` would at every depth.
    | {
        readonly kind: 'object';
        readonly fields: readonly Property[];
        readonly ignoresOtherKeys?: true;
      }
    | { readonly kind: 'alternatives'; readonly branches: readonly Node[] }
    | { readonly kind: 'chain'; readonly head: Node; readonly steps: readonly Step[] }
    // `next` checks what `head` gave. Unlike a chain, it is none of the app's code.
    | { readonly kind: 'series'; readonly head: Node; readonly next: Node }
    | { readonly kind: 'json'; readonly content: Node }
    // Lazy nodes with one `identity` have one target, however often their definition is made.
    | {
        readonly kind: 'lazy';
        readonly identity: object;
        /** What the app's function returns. */
        readonly definition: () => unknown;
        readonly resolve: () => Node;
      }
  );

/** The nodes of these kinds. */
export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

/** A node that looks at a value itself, rather than handing it on. */
export type Leaf = Exclude<Node, NodeOf<'alternatives' | 'chain' | 'series' | 'lazy'>>;

/** What each kind of leaf takes. Code that asks this, and not the kind, serves a new kind too. */
export const TAKEN_BY: Readonly<Record<Leaf['kind'], 'scalar' | 'array' | 'object'>> = {
  scalar: 'scalar',
  json: 'scalar',
  list: 'array',
  tuple: 'array',
  record: 'object',
  object: 'object',
};

/** Whether a node looks at a value itself. */
export function isLeaf(node: Node): node is Leaf {
  return node.kind in TAKEN_BY;
}

/** Takes any value as it is, within the limits. */
export const ANY_NODE: Node = { kind: 'scalar', scalar: ANYTHING };

/** How many `scheme.lazy` calls may lie within one another before the definition counts as endless. */
export const MOST_NESTED_LAZY = 100;

/** The nodes that can be first to look at a value given to this one. */
export function leavesOf(node: Node, lazyDepth = 0): Leaf[] {
  // These get the value at the same depth, so recursion through them would not end either.
  if (node.kind === 'json') leavesOf(node.content, lazyDepth);
  if (node.kind === 'series') leavesOf(node.next, lazyDepth);
  if (isLeaf(node)) return [node];
  if (node.kind !== 'lazy') return takersOf(node).flatMap((child) => leavesOf(child, lazyDepth));
  if (lazyDepth < MOST_NESTED_LAZY) return leavesOf(node.resolve(), lazyDepth + 1);
  throw new SchemeError(
    'A scheme.lazy leads straight back to itself. Put the recursion inside an object or a list.',
  );
}

/** The children to which a node that is no leaf hands a value as it was given. */
export function takersOf(node: Node): readonly Node[] {
  return node.kind === 'series' ? [node.head] : childrenOf(node);
}

/** The node whose output is this one's, past any series and JSON text. */
export function lastOf(node: Node): Node {
  if (node.kind === 'json') return lastOf(node.content);
  return node.kind === 'series' ? lastOf(node.next) : node;
}

/** The keys of a node that takes one kind of object and nothing else. */
export function objectFieldsOf(node: Node): readonly Property[] | undefined {
  const [leaf, ...others] = leavesOf(node);
  return leaf?.kind === 'object' && others.length === 0 ? leaf.fields : undefined;
}

/** The required keys of an object that have a single allowed value. */
export function tagFieldsOf(object: Node): { key: string; node: NodeOf<'scalar'> }[] {
  return (objectFieldsOf(object) ?? []).flatMap(({ key, node }) =>
    node.kind === 'scalar' && node.scalar.members?.length === 1 && !node.optional && !node.fallback
      ? [{ key, node }]
      : [],
  );
}

/** The Standard Schema of another library that a node stands for. */
export function foreignSchemaOf(node: Node): object | undefined {
  return node.kind === 'chain' ? node.steps[0]?.schema : undefined;
}

/** What becomes of an absent value where there is no default. `ask`: a foreign schema decides. */
export function absenceOf(node: Node): 'refuse' | 'omit' | 'ask' {
  if (node.optional) return 'omit';
  return node.optional === undefined && foreignSchemaOf(node) ? 'ask' : 'refuse';
}

/** Whether one of a node's leaves is null by name, and not just as `any` takes it. */
export function namesNull(node: Node): boolean {
  return leavesOf(node).some(
    (leaf) => leaf.kind === 'scalar' && leaf.scalar.members?.includes(null),
  );
}

/** Whether text given to this node is trimmed, with no alternative that takes it as it is. */
export function trimsText(node: Node): boolean {
  const scalars = leavesOf(node)
    .flatMap((leaf) => (leaf.kind === 'list' ? leavesOf(leaf.item) : leaf))
    .flatMap((leaf) => (leaf.kind === 'scalar' ? leaf.scalar : []));
  const keepsSpaces = ({ family, trims }: Scalar): boolean =>
    family === 'unchecked' || (family === 'string' && !trims);
  return scalars.some(({ trims }) => trims) && !scalars.some(keepsSpaces);
}

/** Whether a step may check a value here, or below. What a lazy node leads to is not yet known. */
export function mayHaveSteps(node: Node): boolean {
  if (node.kind === 'chain' || node.kind === 'lazy' || node.refinements) return true;
  return childrenOf(node).some(mayHaveSteps);
}

/** Whether the app's code makes a default below this node. */
export function makesDefaults(node: Node): boolean {
  return childrenOf(node).some((it) => it.fallback?.isConstant === false || makesDefaults(it));
}

/** The nodes directly within this one. It does not follow a lazy node. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'list':
      return [node.item];
    case 'tuple':
      return node.items;
    case 'record':
      return [node.value];
    case 'object':
      return node.fields.map((field) => field.node);
    case 'alternatives':
      return node.branches;
    case 'chain':
      return [node.head];
    case 'series':
      return [node.head, node.next];
    case 'json':
      return [node.content];
    case 'scalar':
    case 'lazy':
      return [];
  }
}
