import { SchemeError } from '../../errors/scheme-error.js';
import { leavesOf, MOST_NESTED_LAZY, type Node, type NodeOf } from './tree.js';

const ENDLESS =
  'A scheme.lazy makes a new recursive definition each time it is called, so it never ends. Keep the scheme in a constant, and return that.';

/** What the lazy nodes of one tree lead to. Each is made once for each context that it is met in. */
export class LazyTargets<Context, Target> {
  private readonly known: { node: NodeOf<'lazy'>; context: Context; target: Target }[] = [];
  private depth = 0;

  constructor(private readonly isSame: (one: Context, other: Context) => boolean = Object.is) {}

  /** Every target, in the order of meeting. */
  list(): Target[] {
    return this.known.map(({ target }) => target);
  }

  /**
   * The target that is known for this node, or else `blank`. That is known before `fill` completes
   * it, so it may contain itself. Throws a `SchemeError` for recursion that never ends.
   */
  of(
    node: NodeOf<'lazy'>,
    context: Context,
    blank: Target,
    fill: (resolved: Node) => void,
  ): Target {
    const met = this.known.find(
      (it) => leadToOne(it.node, node) && this.isSame(it.context, context),
    );
    if (met) return met.target;
    if (this.depth >= MOST_NESTED_LAZY) throw new SchemeError(ENDLESS);
    // Refuses a lazy that is its own target.
    leavesOf(node);
    this.known.push({ node, context, target: blank });
    this.depth++;
    fill(node.resolve());
    this.depth--;
    return blank;
  }
}

function leadToOne(one: NodeOf<'lazy'>, other: NodeOf<'lazy'>): boolean {
  return one.identity === other.identity || one.definition() === other.definition();
}
