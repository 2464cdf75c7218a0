import { Fault, mismatch } from '../../rules/fault.js';
import type { Rule } from '../../rules/scalar.js';
import { expectationOf } from './expectation.js';
import type { Scope } from './scope.js';
import {
  leavesOf,
  tagFieldsOf,
  TAKEN_BY,
  type Leaf,
  type Node,
  type NodeOf,
} from '../tree/tree.js';
import { isFields } from '../../untrusted/properties.js';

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
  /**
   * The index of the one alternative that has the value's shape, or -1. Only its issues can be
   * reported, so the others are tried quietly: they end at their first fault, and make no issue.
   */
  readonly blame: (value: unknown) => number;
  /** The fault when none fits and none is to blame. */
  readonly noneFits: Fault;
}

const LIKENESS = { none: 0, loneItem: 1, sameType: 2, sameTag: 3 };

/** Whether a value has each of these tags, in any spelling. */
export function hasTags(value: unknown, tags: readonly Tag[]): boolean {
  for (const { inputKey, member, rule } of tags) {
    if (!isFields(value)) return false;
    const sent = value[inputKey];
    if (sent !== member && (typeof member === 'string' || rule.read(sent) instanceof Fault)) {
      return false;
    }
  }
  return true;
}

/** Whether no value has the tags of two of these alternatives. */
export function areToldApart(tags: Choice['tags']): boolean {
  // Tags of different types may have a spelling in common.
  const excludes = (one: Tag, other: Tag): boolean =>
    one.inputKey === other.inputKey &&
    typeof one.member === typeof other.member &&
    one.member !== other.member;
  return tags.every((own, index) =>
    tags
      .slice(0, index)
      .every((earlier) => own.some((tag) => earlier.some((it) => excludes(tag, it)))),
  );
}

/** Works out how these alternatives are told apart, and which is blamed when none fits. */
export function choiceOf(branches: readonly Node[], scope: Scope): Choice {
  const leaves = branches.map((branch) => leavesOf(branch));
  const objects = leaves.flat().filter((leaf) => leaf.kind === 'object');
  const tags = branches.map((branch) => (objects.length > 1 ? tagsOf(branch, scope) : []));
  const measures = leaves.map((own, index) => {
    const ownTags = tags[index] as Tag[];
    if (ownTags.length === 0) return own.map((leaf) => likenessTo(leaf, scope));
    return [(value: unknown) => (hasTags(value, ownTags) ? LIKENESS.sameTag : LIKENESS.none)];
  });

  return {
    tags,
    blame(value) {
      let best = LIKENESS.none;
      let blamed = -1;
      for (let index = 0; index < measures.length; index++) {
        let likeness = LIKENESS.none;
        for (const measure of measures[index]!) likeness = Math.max(likeness, measure(value));
        if (likeness >= best) blamed = likeness > best ? index : -1;
        best = Math.max(best, likeness);
      }
      return blamed;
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

function likenessToObject(value: unknown): number {
  return isFields(value) ? LIKENESS.sameType : LIKENESS.none;
}

function likenessToJson({ content }: NodeOf<'json'>, scope: Scope): (value: unknown) => number {
  const taken = scope.source.isText ? [] : leavesOf(content).map(({ kind }) => TAKEN_BY[kind]);
  return (value) => {
    const type = Array.isArray(value) ? 'array' : isFields(value) ? 'object' : 'scalar';
    return typeof value === 'string' || taken.includes(type) ? LIKENESS.sameType : LIKENESS.none;
  };
}

function likenessTo(leaf: Leaf, scope: Scope): (value: unknown) => number {
  if (leaf.kind === 'scalar') {
    const { read } = leaf.scalar.rule(scope);
    return (value) => {
      const result = read(value);
      return result instanceof Fault && result.isMismatch ? LIKENESS.none : LIKENESS.sameType;
    };
  }
  if (leaf.kind === 'json') return likenessToJson(leaf, scope);
  if (TAKEN_BY[leaf.kind] === 'object') return likenessToObject;
  const itemMeasures = (leaf.kind === 'list' ? leavesOf(leaf.item) : [])
    .filter((item) => item.kind !== 'list')
    .map((item) => likenessTo(item, scope));
  const separates = leaf.kind === 'list' && leaf.separator !== undefined;
  return (value) => {
    if (Array.isArray(value)) return LIKENESS.sameType;
    if (separates && typeof value === 'string') return LIKENESS.loneItem;
    return itemMeasures.some((measure) => measure(value)) ? LIKENESS.loneItem : LIKENESS.none;
  };
}
