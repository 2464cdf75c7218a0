import { lengthFault, type Bounds } from '../../rules/bounds.js';
import type { Settings } from '../../rules/options.js';
import { LazyTargets } from '../tree/lazy-targets.js';
import { areToldApart, choiceOf } from './choice.js';
import { gathererFor, separatingGatherer } from './lists.js';
import {
  headOf,
  isPlainScalar,
  type Member,
  type Plan,
  type Program,
  type Sequence,
  type Slot,
  type Target,
} from './plan.js';
import {
  isSameScope,
  rootScope,
  scopeAt,
  scopeOfJson,
  scopeOfKeys,
  scopeOfOutput,
  type Scope,
} from './scope.js';
import { SOURCES, type Source } from './source.js';
import { takesFile } from '../tree/files.js';
import {
  absenceOf,
  leavesOf,
  makesDefaults,
  mayHaveSteps,
  namesNull,
  trimsText,
  type Node,
  type NodeOf,
  type Property,
  type Step,
} from '../tree/tree.js';

/** Applies the settings and the source's rules to a tree. */
export function planProgram(tree: Node, settings: Settings, source: Source): Program {
  const planner = new Planner();
  const root = planner.slot(tree, rootScope(settings, SOURCES[source]), true);
  // A missing body then lists the keys that are missing.
  const isMissingObject =
    root.whenAbsent === 'refuse' && leavesOf(tree).every((leaf) => leaf.kind === 'object');
  const emptyObject = { make: () => ({}), isConstant: true, rest: root.plan };
  return {
    root: isMissingObject ? { ...root, whenAbsent: emptyObject } : root,
    targets: planner.targets.list(),
    mayWait: planner.steps.length > 0,
    backtracks: planner.backtracks,
    tokens: [...new Set(planner.steps.map(({ token }) => token))].filter((token) => token),
  };
}

class Planner {
  readonly targets = new LazyTargets<Scope, Target>(isSameScope);
  readonly steps: Step[] = [];
  backtracks = false;

  slot(node: Node, scope: Scope, isKey: boolean): Slot {
    const plan = this.plan(node, scope);
    const mayBeBlank = isKey && scope.source.hasBlanks === true;
    return {
      plan,
      whenAbsent: this.whenAbsent(node, plan),
      scope: headOf(plan).scope,
      mayBeBlank,
      spacesAreBlank: mayBeBlank && trimsText(node),
      mayBeEmptyInput: isKey && takesFile(node),
    };
  }

  private whenAbsent(node: Node, plan: Plan): Slot['whenAbsent'] {
    const { fallback } = node;
    if (fallback) {
      const { read, isConstant, rest } = fallback;
      return {
        make: read(headOf(plan).scope),
        isConstant,
        rest: rest && this.plan(rest, plan.scope),
      };
    }
    return absenceOf(node);
  }

  private plan(node: Node, outer: Scope): Plan {
    const scope = scopeAt(node, outer);
    const plan = this.unrefined(node, scope);
    return node.refinements ? this.chain(plan, node.refinements, scope, true) : plan;
  }

  private unrefined(node: Node, scope: Scope): Plan {
    switch (node.kind) {
      case 'scalar': {
        const isUnchecked = node.scalar.family === 'unchecked';
        return { kind: 'scalar', scope, rule: node.scalar.rule(scope), isUnchecked };
      }
      case 'list':
        return this.list(node, scope);
      case 'tuple': {
        const items = node.items.map((item) => this.slot(item, scope, false));
        const length = { min: items.length, max: items.length };
        const gather = gathererFor(node.items, scope);
        return { kind: 'tuple', scope, items, ...sequence(gather, length, length) };
      }
      case 'record':
        return { kind: 'record', scope, value: this.keySlot(node.value, scopeOfKeys(scope)) };
      case 'object': {
        const members = node.fields.map((field) => this.member(field, scopeOfKeys(scope)));
        const ownScope = node.ignoresOtherKeys ? { ...scope, strict: false } : scope;
        return { kind: 'object', scope: ownScope, members };
      }
      case 'alternatives':
        return this.alternatives(node, scope);
      case 'chain':
        return this.chain(this.plan(node.head, scope), node.steps, scope, false);
      case 'series': {
        const head = this.plan(node.head, scope);
        return { kind: 'series', scope, head, next: this.plan(node.next, scopeOfOutput(scope)) };
      }
      case 'json':
        return { kind: 'json', scope, content: this.plan(node.content, scopeOfJson(scope)) };
      case 'lazy':
        return { kind: 'lazy', scope, target: this.target(node, scope) };
    }
  }

  private list(node: NodeOf<'list'>, scope: Scope): Plan {
    const { length, separator, unique: isUnique = false } = node;
    const item = this.slot(node.item, scope, false);
    // The client must not choose how often the app's code runs, past what the list allows.
    const checked = mayHaveSteps(node) || makesDefaults(node) ? { max: length.max } : {};
    const gather =
      separator === undefined
        ? gathererFor([node.item], scope)
        : separatingGatherer(node.item, separator, scope);
    return { kind: 'list', scope, item, isUnique, ...sequence(gather, length, checked) };
  }

  private keySlot(node: Node, scope: Scope): Slot {
    const slot = this.slot(node, scope, true);
    const mayBeNull =
      slot.plan.scope.nulls === 'drop' && slot.whenAbsent !== 'refuse' && !namesNull(node);
    return mayBeNull ? { ...slot, mayBeNull } : slot;
  }

  private member({ key, node }: Property, scope: Scope): Member {
    const inputKey = scope.source.ignoresCase ? key.toLowerCase() : key;
    const slot = this.keySlot(node, scope);
    // For a required group, the list of its missing keys is the better reply.
    const mayBeBlankGroup =
      slot.mayBeBlank && slot.whenAbsent !== 'refuse' && headOf(slot.plan).kind === 'object';
    return { key, inputKey, ...slot, mayBeBlankGroup };
  }

  private chain(head: Plan, steps: readonly Step[], scope: Scope, runsAll: boolean): Plan {
    this.steps.push(...steps);
    return { kind: 'chain', scope, head, steps, runsAll };
  }

  private alternatives(node: NodeOf<'alternatives'>, scope: Scope): Plan {
    const leaves = leavesOf(node);
    const hasString = leaves.some(
      (leaf) => leaf.kind === 'scalar' && leaf.scalar.family === 'string',
    );
    const inner = {
      ...scope,
      amongAlternatives: true,
      besideString: scope.besideString || hasString,
    };
    const branches = node.branches.map((branch) => this.plan(branch, inner));
    const choice = choiceOf(node.branches, inner);
    const rivals = choice.tags.filter((_, index) => !isPlainScalar(branches[index] as Plan));
    // The first is always tried, so that input past a limit is refused for that.
    const demands = branches.map((branch, index) => (index === 0 ? [] : demandedKeys(branch)));
    this.backtracks ||= !areToldApart(rivals);
    return { kind: 'alternatives', scope, branches, demands, ...choice };
  }

  private target(node: NodeOf<'lazy'>, scope: Scope): Target {
    const blank = {} as Target;
    return this.targets.of(node, scope, blank, (resolved) => {
      blank.plan = this.plan(resolved, scope);
    });
  }
}

function demandedKeys(plan: Plan): string[] {
  const members = plan.kind === 'object' ? plan.members : [];
  return members
    .filter(({ whenAbsent }) => whenAbsent === 'refuse')
    .map(({ inputKey }) => inputKey);
}

function sequence(gather: Sequence['gather'], length: Bounds, checked: Bounds): Sequence {
  const wrongLength = lengthFault('Items', length);
  return { length, checkedLength: checked, wrongLength, gather };
}
