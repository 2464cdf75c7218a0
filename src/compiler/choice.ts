import type { Issue } from '../errors/issue.js';
import { Fault, mismatch } from '../rules/fault.js';
import type { Rule } from '../rules/scalar.js';
import { isObject } from '../rules/unchecked.js';
import { expectationOf } from './expectation.js';
import type { Scope } from './scope.js';
import { leavesOf, tagFieldsOf, type Leaf, type Node } from './tree.js';

/** A required key with a single allowed value, which tells one object alternative from the others. */
export interface Tag {
  readonly inputKey: string;
  readonly member: unknown;
  readonly rule: Rule;
}

/** What is known about a set of alternatives before any is tried. */
export interface Choice {
  /** For each alternative, the tags that a value must have for it to be worth trying. */
  readonly tags: readonly (readonly Tag[])[];
  /** When none fits: the issues of the one alternative that has the value's shape, if one has. */
  readonly blame: (
    value: unknown,
    failures: readonly (Issue[] | undefined)[],
  ) => Issue[] | undefined;
  /** The fault when none fits and none is to blame. */
  readonly noneFits: Fault;
}

const LIKENESS = { none: 0, loneItem: 1, sameType: 2, sameTag: 3 };

export function hasTags(value: unknown, tags: readonly Tag[]): boolean {
  return tags.every(
    ({ inputKey, rule }) => isObject(value) && !(rule.read(value[inputKey]) instanceof Fault),
  );
}

export function choiceOf(branches: readonly Node[], scope: Scope): Choice {
  const leaves = branches.map((branch) => leavesOf(branch));
  const objects = leaves.flat().filter((leaf) => leaf.kind === 'object');
  const tags = branches.map((branch) => (objects.length > 1 ? tagsOf(branch, scope) : []));
  const measures = leaves.map((own) => own.map((leaf) => likenessTo(leaf, scope)));

  function likeness(value: unknown, index: number): number {
    if (tags[index]?.length) return LIKENESS.sameTag;
    return Math.max(...(measures[index] ?? []).map((measure) => measure(value)));
  }

  return {
    tags,
    blame(value, failures) {
      const scores = branches.map((_, index) =>
        failures[index] ? likeness(value, index) : LIKENESS.none,
      );
      const best = Math.max(...scores);
      const index = scores.indexOf(best);
      return best > LIKENESS.none && index === scores.lastIndexOf(best)
        ? failures[index]
        : undefined;
    },
    noneFits: mismatch(expectationOf(leaves.flat())),
  };
}

function tagsOf(branch: Node, scope: Scope): Tag[] {
  return tagFieldsOf(branch).map(({ key, node }) => ({
    inputKey: scope.source.ignoresCase ? key.toLowerCase() : key,
    member: node.scalar.members?.[0],
    // The alternative may state options of its own, so the tag is read in the most lenient way.
    rule: node.scalar.rule({ ...scope, coerce: true, besideString: false }),
  }));
}

function likenessTo(leaf: Leaf, scope: Scope): (value: unknown) => number {
  if (leaf.kind === 'scalar') {
    const { read } = leaf.scalar.rule(scope);
    return (value) => {
      const result = read(value);
      return result instanceof Fault && result.isMismatch ? LIKENESS.none : LIKENESS.sameType;
    };
  }
  if (leaf.kind === 'object' || leaf.kind === 'record') {
    return (value) => (isObject(value) ? LIKENESS.sameType : LIKENESS.none);
  }
  const itemMeasures = (leaf.kind === 'list' ? leavesOf(leaf.item) : [])
    .filter((item) => item.kind !== 'list')
    .map((item) => likenessTo(item, scope));
  return (value) => {
    if (Array.isArray(value)) return LIKENESS.sameType;
    return itemMeasures.some((measure) => measure(value)) ? LIKENESS.loneItem : LIKENESS.none;
  };
}
