import type { Issue } from '../errors/issue.js';
import { withinTest } from '../rules/bounds.js';
import { Fault, MISSING, NOT_AN_OBJECT, type Path } from '../rules/fault.js';
import { isOrdinary, setOwn } from '../rules/own-keys.js';
import { isObject } from '../rules/unchecked.js';
import { isBlank } from './blanks.js';
import { hasTags } from './choice.js';
import { checkLimits, tooDeep, tooMany } from './limits.js';
import type { Plan, PlanOf, Slot } from './plan.js';
import { addIssues, type Checking, type Run } from './run.js';
import type { Scope } from './scope.js';
import type { Validation } from './tree.js';
import { checkKeptKeys, keepKeys, refuseKeys } from './unknown-keys.js';

/**
 * Carries out a plan without generating code. This is the whole validator where code generation is
 * forbidden, and generated code calls it for rare values.
 */
export function* interpret(slot: Slot, value: unknown, path: Path, run: Run): Checking {
  const walk = new Walk(run);
  return walk.resultOf(yield* walk.slot(slot, value, path));
}

/**
 * The output for a scalar that is there and valid, else `undefined`. Most values are such, and
 * starting no generator for them makes a list of objects about twice as fast.
 */
function readAtOnce({ plan }: Slot, value: unknown): unknown {
  if (plan.kind !== 'scalar' || plan.isUnchecked || value === undefined) return undefined;
  const output = plan.rule.read(value);
  return output instanceof Fault ? undefined : output;
}

/** One attempt at a value. Each method returns the output, which means nothing after an issue. */
class Walk {
  private readonly issues: Issue[] = [];
  private isFull = false;

  constructor(private readonly run: Run) {}

  resultOf(output: unknown): Validation {
    return this.issues.length ? { ok: false, issues: this.issues } : { ok: true, value: output };
  }

  *slot(slot: Slot, value: unknown, path: Path): Checking<unknown> {
    const { plan, whenAbsent } = slot;
    if (value !== undefined) {
      if (!isBlank(slot, value)) return yield* this.check(plan, value, path);
      const result = yield* this.attempt(plan, value, path);
      if (result.ok) return result.value;
    }
    if (typeof whenAbsent === 'object') {
      const fallback = whenAbsent.make();
      return whenAbsent.rest ? yield* this.check(whenAbsent.rest, fallback, path) : fallback;
    }
    if (whenAbsent === 'omit') return undefined;
    if (whenAbsent === 'ask') {
      const result = yield* this.attempt(plan, undefined, path);
      if (result.ok) return result.value;
    }
    return this.report(MISSING, path, slot.scope);
  }

  private *attempt(plan: Plan, value: unknown, path: Path): Checking {
    const walk = new Walk(this.run);
    return walk.resultOf(yield* walk.check(plan, value, path));
  }

  private check(plan: Plan, value: unknown, path: Path): Checking<unknown> {
    switch (plan.kind) {
      case 'scalar':
        return this.scalar(plan, value, path);
      case 'list':
      case 'tuple':
        return this.sequence(plan, value, path);
      case 'record':
        return this.record(plan, value, path);
      case 'object':
        return this.object(plan, value, path);
      case 'alternatives':
        return this.alternatives(plan, value, path);
      case 'chain':
        return this.chain(plan, value, path);
      case 'lazy':
        return this.lazy(plan, value, path);
    }
  }

  // oxlint-disable-next-line require-yield -- every kind of plan is walked in the same way
  private *scalar(plan: PlanOf<'scalar'>, value: unknown, path: Path): Checking<unknown> {
    const output = plan.rule.read(value);
    if (output instanceof Fault) return this.report(output, path, plan.scope);
    if (plan.isUnchecked) checkLimits(output, path, plan.scope, this.run.depth);
    return output;
  }

  private *sequence(plan: PlanOf<'list' | 'tuple'>, value: unknown, path: Path): Checking<unknown> {
    const { scope } = plan;
    const items = plan.gather(value) as unknown[] | Fault;
    if (items instanceof Fault) return this.report(items, path, scope);
    this.guardDepth(path, scope);
    if (items.length > scope.maxItems) throw tooMany(path, scope);
    if (!withinTest(plan.length)(items.length)) {
      this.report(plan.wrongLength, path, scope);
      if (plan.kind === 'tuple') return undefined;
    }
    let output = items;
    for (let index = 0; index < items.length && !this.isFull; index++) {
      const slot = plan.kind === 'list' ? plan.item : (plan.items[index] as Slot);
      const given = items[index];
      const item = readAtOnce(slot, given) ?? (yield* this.slot(slot, given, [...path, index]));
      if (item === given) continue;
      if (output === items) output = items.slice();
      output[index] = item;
    }
    return output;
  }

  private *record(plan: PlanOf<'record'>, value: unknown, path: Path): Checking<unknown> {
    const { scope } = plan;
    if (!isObject(value)) return this.report(NOT_AN_OBJECT, path, scope);
    this.guardDepth(path, scope);
    const keys = Object.keys(value);
    if (keys.length > scope.maxItems) throw tooMany(path, scope);
    const output = {};
    let isChanged = !isOrdinary(value);
    for (const key of keys) {
      const given = value[key];
      const entry =
        readAtOnce(plan.value, given) ?? (yield* this.slot(plan.value, given, [...path, key]));
      if (this.isFull) break;
      if (entry !== undefined) setOwn(output, key, entry);
      isChanged ||= entry === undefined || entry !== given;
    }
    return isChanged ? output : value;
  }

  private *object(plan: PlanOf<'object'>, value: unknown, path: Path): Checking<unknown> {
    const { scope } = plan;
    if (!isObject(value)) return this.report(NOT_AN_OBJECT, path, scope);
    this.guardDepth(path, scope);
    const { members } = plan;
    const keys = Object.keys(value);
    const output = {};
    let isChanged = !isOrdinary(value);
    let found = 0;
    for (const member of members) {
      const { key, inputKey } = member;
      const given = keys.includes(inputKey) ? value[inputKey] : undefined;
      if (given !== undefined) found++;
      else if (member.whenAbsent === 'omit') continue;
      const entry = readAtOnce(member, given) ?? (yield* this.slot(member, given, [...path, key]));
      if (this.isFull) return undefined;
      if (entry !== undefined) setOwn(output, key, entry);
      isChanged ||= entry !== given || key !== inputKey;
    }
    // Where case is ignored, two members may have found one key.
    if (found === keys.length && !scope.source.ignoresCase) return isChanged ? output : value;

    const sent = keys.filter((key) => value[key] !== undefined);
    const unknown = sent.filter((key) => !members.some(({ inputKey }) => inputKey === key));
    if (scope.strict === 'keep') {
      checkKeptKeys(value, unknown, path, scope, this.run);
      keepKeys(value, unknown, output);
    } else if (scope.strict) this.add(refuseKeys(unknown, path, scope, this.run), scope);
    return isChanged || sent.length < keys.length || !scope.strict ? output : value;
  }

  private *alternatives(
    plan: PlanOf<'alternatives'>,
    value: unknown,
    path: Path,
  ): Checking<unknown> {
    const failures: Issue[][] = [];
    for (const [index, branch] of plan.branches.entries()) {
      if (!hasTags(value, plan.tags[index] ?? [])) continue;
      const result = yield* this.attempt(branch, value, path);
      if (result.ok) return result.value;
      failures[index] = result.issues;
    }
    const blamed = plan.blame(value, failures);
    return blamed ? this.add(blamed, plan.scope) : this.report(plan.noneFits, path, plan.scope);
  }

  private *chain(plan: PlanOf<'chain'>, value: unknown, path: Path): Checking<unknown> {
    const issuesBefore = this.issues.length;
    let output = yield* this.check(plan.head, value, path);
    if (this.issues.length > issuesBefore) return undefined;
    for (const step of plan.steps) {
      const pending = step.run(output, this.run.provide);
      const result = pending instanceof Promise ? yield pending : pending;
      if (!result.ok) return this.add(this.run.placed(result.issues, path, plan.scope), plan.scope);
      output = result.value;
    }
    return output;
  }

  private *lazy({ target, scope }: PlanOf<'lazy'>, value: unknown, path: Path): Checking<unknown> {
    const inner =
      this.run.enter(target, value, path) ?? (yield* this.attempt(target.plan, value, []));
    const result = this.run.leave(target, value, inner);
    return result.ok ? result.value : this.add(result.issues, scope);
  }

  private guardDepth(path: Path, scope: Scope): void {
    if (this.run.depth + path.length >= scope.maxDepth) throw tooDeep(path, scope);
  }

  private report(fault: Fault, path: Path, scope: Scope): undefined {
    return this.add([this.run.reword(fault.at(path), scope)], scope);
  }

  private add(issues: readonly Issue[], scope: Scope): undefined {
    this.isFull = addIssues(this.issues, issues, scope.maxIssues);
    return undefined;
  }
}
