import type { Issue } from '../../errors/issue.js';
import { isFields, isOrdinary, isThenable } from '../../untrusted/properties.js';
import { isWithin } from '../../rules/bounds.js';
import { Fault, MISSING, NOT_AN_OBJECT, type Path } from '../../rules/fault.js';
import { getOwn, setOwn } from '../../untrusted/own-keys.js';
import { isBlank, isBlankText } from './blanks.js';
import { hasTags } from '../plan/choice.js';
import { holdToLimits } from './limits.js';
import { isPlainScalar, type Plan, type PlanOf, type Slot } from '../plan/plan.js';
import { REPEATED, repeatsIn } from './repeats.js';
import { addIssues, FAILED, type Checking, type Run } from './run.js';
import type { Scope } from '../plan/scope.js';
import { judgeLater } from '../tree/steps.js';
import type { Validation } from '../tree/tree.js';
import { checkKeptKeys, checkLimits, keepKeys, refuseKeys, unknownKeys } from './undescribed.js';

/**
 * Carries out a plan without generating code. This is the whole validator where code generation is
 * forbidden, and generated code calls it for rare values.
 */
export function* interpret(
  slot: Slot,
  value: unknown,
  path: Path,
  run: Run,
  isQuiet = false,
): Checking {
  const walk = new Walk(run, isQuiet);
  return walk.resultOf(yield* walk.slot(slot, value, path));
}

/**
 * The output for a scalar that is there and valid, or for a plain default, else `undefined`. Most
 * values are such, and starting no generator for them makes a list of objects about twice as fast.
 */
function readAtOnce({ plan, whenAbsent }: Slot, value: unknown): unknown {
  if (value === undefined) {
    const isPlain = typeof whenAbsent === 'object' && whenAbsent.isConstant && !whenAbsent.rest;
    return isPlain ? whenAbsent.make() : undefined;
  }
  if (!isPlainScalar(plan)) return undefined;
  const output = plan.rule.read(value);
  return output instanceof Fault ? undefined : output;
}

/** Several times as fast as spreading the path. */
function below(path: Path, key: string | number): Path {
  // oxlint-disable-next-line no-new-array -- the argument is the length
  const longer: Path = new Array(path.length + 1);
  for (let at = 0; at < path.length; at++) longer[at] = path[at]!;
  longer[path.length] = key;
  return longer;
}

function lacksKey(value: unknown, keys: readonly string[]): boolean {
  for (const key of keys) {
    if ((value as Record<string, unknown> | null | undefined)?.[key] === undefined) return true;
  }
  return false;
}

/** One attempt at a value. Each method returns the output, which means nothing after an issue. */
class Walk {
  private issues: Issue[] | undefined;
  private isFull = false;

  /** @param isQuiet Only the verdict is wanted, so the first fault ends it. */
  constructor(
    private readonly run: Run,
    private readonly isQuiet: boolean,
  ) {}

  resultOf(output: unknown): Validation {
    if (this.issues === undefined) return { ok: true, value: output };
    return this.isQuiet ? FAILED : { ok: false, issues: this.issues };
  }

  slot(slot: Slot, value: unknown, path: Path): Checking<unknown> {
    const isPresent = value !== undefined && !isBlank(slot, value);
    return isPresent ? this.check(slot.plan, value, path) : this.absent(slot, value, path);
  }

  /** A blank is absent only if the plan does not take it. */
  private *absent(slot: Slot, value: unknown, path: Path): Checking<unknown> {
    const { plan, whenAbsent } = slot;
    if (value !== undefined) {
      const result = yield* this.attempt(plan, isBlankText(slot, value) ? '' : value, path, true);
      if (result.ok) return result.value;
    }
    if (typeof whenAbsent === 'object') {
      const fallback = whenAbsent.make();
      return whenAbsent.rest ? yield* this.check(whenAbsent.rest, fallback, path) : fallback;
    }
    if (whenAbsent === 'omit') return undefined;
    if (whenAbsent === 'ask') {
      const result = yield* this.attempt(plan, undefined, path, true);
      if (result.ok) return result.value;
    }
    return this.report(MISSING, path, slot.scope);
  }

  private *attempt(plan: Plan, value: unknown, path: Path, isQuiet: boolean): Checking {
    const walk = new Walk(this.run, isQuiet);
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
      case 'series':
        return this.series(plan, value, path);
      case 'json':
        return this.json(plan, value, path);
      case 'lazy':
        return this.lazy(plan, value, path);
    }
  }

  // oxlint-disable-next-line require-yield -- every kind of plan is walked in the same way
  private *scalar(plan: PlanOf<'scalar'>, value: unknown, path: Path): Checking<unknown> {
    const output = plan.rule.read(value);
    if (output instanceof Fault) return this.report(output, path, plan.scope);
    if (plan.isUnchecked) checkLimits(output, path, plan.scope, this.run);
    return output;
  }

  private *sequence(plan: PlanOf<'list' | 'tuple'>, value: unknown, path: Path): Checking<unknown> {
    const { scope } = plan;
    const items = plan.gather(value) as unknown[] | Fault;
    if (items instanceof Fault) return this.report(items, path, scope);
    this.guard(path, scope, items.length);
    if (!isWithin(items.length, plan.length)) {
      this.report(plan.wrongLength, path, scope);
      if (!isWithin(items.length, plan.checkedLength)) return undefined;
    }
    const issuesBefore = this.issues?.length;
    let output = items;
    for (let index = 0; index < items.length && !this.isFull; index++) {
      const slot = plan.kind === 'list' ? plan.item : (plan.items[index] as Slot);
      const given = items[index];
      const item = readAtOnce(slot, given) ?? (yield* this.slot(slot, given, below(path, index)));
      if (item === given) continue;
      if (output === items) output = items.slice();
      output[index] = item;
    }
    if (plan.kind === 'list' && plan.isUnique && this.issues?.length === issuesBefore) {
      for (const index of repeatsIn(output)) {
        if (!this.isFull) this.report(REPEATED, below(path, index), scope);
      }
    }
    return output;
  }

  private *record(plan: PlanOf<'record'>, value: unknown, path: Path): Checking<unknown> {
    const { scope } = plan;
    if (!isFields(value)) return this.report(NOT_AN_OBJECT, path, scope);
    const keys = this.run.keysOf(value);
    this.guard(path, scope, keys.length);
    let output = isOrdinary(value) ? undefined : {};
    for (let index = 0; index < keys.length && !this.isFull; index++) {
      const key = keys[index] as string;
      const given = value[key];
      const entry =
        readAtOnce(plan.value, given) ?? (yield* this.slot(plan.value, given, below(path, key)));
      if (entry === undefined || entry !== given) {
        output ??= keepKeys(value, keys.slice(0, index), {});
      }
      if (output && entry !== undefined) setOwn(output, key, entry);
    }
    return output ?? value;
  }

  private *object(plan: PlanOf<'object'>, value: unknown, path: Path): Checking<unknown> {
    const { scope } = plan;
    if (!isFields(value)) return this.report(NOT_AN_OBJECT, path, scope);
    this.guard(path, scope);
    const { members } = plan;
    const output = {};
    let isChanged = !isOrdinary(value);
    let found = 0;
    for (const member of members) {
      const { key, inputKey } = member;
      const given = getOwn(value, inputKey);
      if (given !== undefined) found++;
      else if (member.whenAbsent === 'omit') continue;
      else if (member.whenAbsent === 'refuse' && this.isQuiet) return this.fail();
      const entry =
        readAtOnce(member, given) ?? (yield* this.slot(member, given, below(path, key)));
      if (this.isFull) return undefined;
      if (entry !== undefined) setOwn(output, key, entry);
      isChanged ||= entry !== given || key !== inputKey;
    }
    const keys = this.run.keysOf(value);
    // Where case is ignored, two members may have found one key.
    if (found === keys.length && !scope.source.ignoresCase) return isChanged ? output : value;

    const unknown = unknownKeys(value, keys, plan) ?? [];
    if (scope.strict === 'keep') {
      checkKeptKeys(value, unknown, path, scope, this.run);
      isChanged ||= found + unknown.length !== keys.length;
      return isChanged ? keepKeys(value, unknown, output) : value;
    }
    if (unknown.length === 0) return output;
    return this.isQuiet ? this.fail() : this.add(refuseKeys(unknown, path, scope, this.run), scope);
  }

  private *alternatives(
    plan: PlanOf<'alternatives'>,
    value: unknown,
    path: Path,
  ): Checking<unknown> {
    const { branches, scope } = plan;
    let blamed = this.isQuiet ? -1 : undefined;
    let issues: Issue[] | undefined;
    for (let index = 0; index < branches.length; index++) {
      const branch = branches[index] as Plan;
      if (isPlainScalar(branch)) {
        const output = branch.rule.read(value);
        if (!(output instanceof Fault)) return output;
      } else if (hasTags(value, plan.tags[index] ?? [])) {
        blamed ??= plan.blame(value);
        if (
          index !== blamed &&
          !this.run.program.mayWait &&
          lacksKey(value, plan.demands[index]!)
        ) {
          continue;
        }
        const callsBefore = this.run.calls?.made.length ?? 0;
        const walk = new Walk(this.run, index !== blamed);
        const output = yield* walk.check(branch, value, path);
        if (walk.issues === undefined) return output;
        this.run.calls?.release(callsBefore);
        if (index === blamed) issues = walk.issues;
      }
    }
    if (issues) return this.add(issues, scope);
    const scalar = branches[blamed ?? plan.blame(value)];
    if (scalar?.kind !== 'scalar') return this.report(plan.noneFits, path, scope);
    return this.add(
      [this.run.reword((scalar.rule.read(value) as Fault).at(path), scalar.scope)],
      scope,
    );
  }

  private *chain(plan: PlanOf<'chain'>, value: unknown, path: Path): Checking<unknown> {
    const { head, scope } = plan;
    const { calls, caller } = this.run;
    const issuesBefore = this.issues?.length;
    let output = yield* this.check(head, value, path);
    if (this.issues?.length !== issuesBefore) return undefined;
    for (const step of plan.steps) {
      const returned = calls ? calls.make(step, output, value, caller) : step.call(output, caller);
      const result = isThenable(returned)
        ? yield judgeLater(step, returned, output)
        : step.judge(returned, output);
      if (result.ok) output = result.value;
      else if (this.isQuiet) return this.fail();
      else {
        this.add(this.run.placed(result.issues, path, scope), scope);
        if (this.isFull || !plan.runsAll) return undefined;
      }
    }
    return output;
  }

  private *series({ head, next }: PlanOf<'series'>, value: unknown, path: Path): Checking<unknown> {
    const issuesBefore = this.issues?.length;
    const output = yield* this.check(head, value, path);
    return this.issues?.length === issuesBefore ? yield* this.check(next, output, path) : undefined;
  }

  private *json({ content, scope }: PlanOf<'json'>, value: unknown, path: Path): Checking<unknown> {
    const read = this.run.jsonIn(value, path, scope);
    if (read instanceof Fault) return this.report(read, path, scope);
    return yield* this.check(content, read, path);
  }

  private *lazy({ target, scope }: PlanOf<'lazy'>, value: unknown, path: Path): Checking<unknown> {
    const inner =
      this.run.enter(target, value, path, this.isQuiet) ??
      (yield this.attempt(target.plan, value, [], this.isQuiet));
    const result = this.run.leave(target, value, path.length, inner);
    if (result.ok) return result.value;
    return this.isQuiet ? this.fail() : this.add(result.issues, scope);
  }

  private guard(path: Path, scope: Scope, entries = 0): void {
    holdToLimits(scope.maxDepth - this.run.depth - path.length, entries, path, scope);
  }

  private report(fault: Fault, path: Path, scope: Scope): undefined {
    return this.isQuiet ? this.fail() : this.add([this.run.reword(fault.at(path), scope)], scope);
  }

  private fail(): undefined {
    this.issues = FAILED.issues;
    this.isFull = true;
    return undefined;
  }

  private add(issues: readonly Issue[], scope: Scope): undefined {
    this.isFull = addIssues((this.issues ??= []), issues, scope.maxIssues);
    return undefined;
  }
}
