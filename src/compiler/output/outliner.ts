import { SchemeError } from '../../errors/scheme-error.js';
import { lengthFault } from '../../rules/bounds.js';
import { mismatch } from '../../rules/fault.js';
import { NULL_OUTPUT } from '../../rules/literals.js';
import { DEFAULT_SETTINGS, layered, type Settings } from '../../rules/options.js';
import type { Output } from '../../rules/scalar.js';
import { OBJECT } from '../../rules/unchecked.js';
import { interpreting } from '../interpreter/interpreting.js';
import { expectationOf } from '../plan/expectation.js';
import { planProgram } from '../plan/planner.js';
import { LazyTargets } from '../tree/lazy-targets.js';
import {
  absenceOf,
  childrenOf,
  foreignSchemaOf,
  leavesOf,
  tagFieldsOf,
  TAKEN_BY,
  type Fallback,
  type Node,
  type NodeOf,
} from '../tree/tree.js';
import type { Branch, Container, Outline, OutlineOf, Spot } from './outline.js';

/** The options in force at a place, and the keys that lead to it. */
interface Around {
  readonly settings: Settings;
  readonly keys: readonly string[];
}

/** Reads a tree for output. No option of the app's plays a part. */
export function outlineOf(tree: Node): { root: Spot; containers: readonly Container[] } {
  const outliner = new Outliner();
  const root = outliner.spot(tree, { settings: DEFAULT_SETTINGS, keys: [] });
  return { root, containers: outliner.containers };
}

class Outliner {
  readonly containers: Container[] = [];
  private readonly lazies = new LazyTargets<boolean, Outline>();

  spot(node: Node, around: Around): Spot {
    const outline = this.outline(node, around);
    const whenAbsent = node.fallback
      ? makerOf(node.fallback, layered(around.settings, node.options))
      : absenceOf(node);
    return { outline, whenAbsent, dropsNull: whenAbsent !== 'refuse' && refusesNull(outline) };
  }

  private outline(node: Node, outer: Around): Outline {
    const around = { ...outer, settings: layered(outer.settings, node.options) };
    switch (node.kind) {
      case 'scalar': {
        const { output } = node.scalar;
        if (output === 'none') throw refusal('a file', around);
        if (output === 'free') return { kind: 'free', isObject: node.scalar === OBJECT };
        const isNull = node.scalar.members?.every((member) => member === null);
        return { kind: 'scalar', output: isNull ? NULL_OUTPUT : output };
      }
      case 'list':
        return this.container({ kind: 'list', item: this.spot(node.item, around) });
      case 'tuple': {
        const items = node.items.map((item) => this.spot(item, around));
        const wrongLength = lengthFault('Items', { min: items.length, max: items.length });
        return { kind: 'tuple', items, wrongLength };
      }
      case 'record':
        return { kind: 'record', value: this.spot(node.value, around) };
      case 'object':
        return this.object(node, around);
      case 'alternatives':
        return this.alternatives(node, around);
      case 'chain':
        if (foreignSchemaOf(node)) return { kind: 'foreign', step: node.steps[0]! };
        throw refusal('a mutator', around);
      case 'series': {
        const [head, next] = [this.outline(node.head, around), this.outline(node.next, around)];
        // The last step says what is given, unless it lets through what an earlier one would not.
        return head.kind !== 'free' && mayPassFreeKeys(node.next)
          ? { kind: 'series', head, next }
          : next;
      }
      case 'json':
        return { kind: 'json', content: this.outline(node.content, around) };
      case 'lazy':
        return this.lazy(node, around);
    }
  }

  private container(container: Container): Container {
    this.containers.push(container);
    return container;
  }

  /** `'keep'` does not reach an object's keys: a scheme there has not itself said it. */
  private object({ fields }: NodeOf<'object'>, around: Around): Outline {
    const settings = { ...around.settings, strict: false };
    const spots = fields.map(
      ({ key, node }) => [key, this.spot(node, { settings, keys: [...around.keys, key] })] as const,
    );
    const keepsOthers = around.settings.strict === 'keep';
    return this.container({ kind: 'object', keys: new Map(spots), keepsOthers });
  }

  private alternatives(node: NodeOf<'alternatives'>, around: Around): Outline {
    const scalars: Output[] = [];
    const others: Branch[] = [];
    for (const branch of node.branches) {
      const outline = this.outline(branch, around);
      if (outline.kind === 'scalar') scalars.push(outline.output);
      else if (outline.kind !== 'alternatives') others.push(branchOf(branch, outline));
      else {
        scalars.push(...outline.scalars);
        others.push(...outline.others);
      }
    }
    const noneFits = mismatch(expectationOf(leavesOf(node)));
    return { kind: 'alternatives', scalars, others, noneFits };
  }

  private lazy(node: NodeOf<'lazy'>, around: Around): Outline {
    const keeps = around.settings.strict === 'keep';
    const blank = { kind: 'lazy', target: {} } as OutlineOf<'lazy'>;
    return this.lazies.of(node, keeps, blank, (resolved) => {
      blank.target.outline = this.outline(resolved, around);
    });
  }
}

function refusal(what: string, { keys }: Around): SchemeError {
  const place = keys.length > 0 ? ` at '${keys.join('.')}'` : '';
  return new SchemeError(
    `A scheme with ${what}${place} cannot be serialised, as what that gives can be neither checked nor documented. Declare the type that is sent, such as 'str'.`,
  );
}

/** A default is what `parse` would give for an absent value. */
function makerOf({ read, rest }: Fallback, settings: Settings): () => unknown {
  const make = read(settings);
  if (!rest) return make;
  const finish = interpreting(planProgram(rest, settings, 'json'));
  return () => {
    const result = finish(make());
    return result.ok ? result.value : undefined;
  };
}

function refusesNull(outline: Outline): Spot['dropsNull'] {
  if (outline.kind === 'scalar') return outline.output.write(null) !== null;
  return outline.kind in TAKEN_BY && outline.kind !== 'json' ? true : 'ask';
}

function branchOf(node: Node, outline: Outline): Branch {
  const [taken, ...more] = new Set(leavesOf(node).map(({ kind }) => TAKEN_BY[kind]));
  const tags = tagFieldsOf(node).flatMap(({ key, node: { scalar } }) =>
    typeof scalar.output === 'object' ? { key, output: scalar.output } : [],
  );
  return { outline, takes: taken === 'scalar' || more.length > 0 ? undefined : taken, tags };
}

/** What a lazy node leads to is not looked at, so it may. */
function mayPassFreeKeys(node: Node): boolean {
  if (node.kind === 'scalar') return node.scalar.output === 'free';
  if (node.kind === 'lazy' || node.kind === 'record') return true;
  return node.options?.strict === 'keep' || childrenOf(node).some(mayPassFreeKeys);
}
