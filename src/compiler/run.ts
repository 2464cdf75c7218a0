import type { Issue } from '../errors/issue.js';
import type { Path } from '../rules/fault.js';
import { DEEPEST_RECURSION, tooDeep } from './limits.js';
import type { Target } from './plan.js';
import { reword, type Scope } from './scope.js';
import type { Provide, Validation } from './tree.js';

/** Checking that may pause: it yields each promise that it meets, and is resumed with its result. */
export type Checking<T = Validation> = Generator<Promise<Validation>, T, Validation>;

const LONGEST_KEY = 100;

/** The state of one validation. */
export class Run {
  private checked: Map<Target, Map<unknown, { path: Path; result: Validation }>> | undefined;

  constructor(
    readonly provide: Provide | undefined,
    private readonly remembers: boolean,
  ) {}

  /**
   * What a recursive scheme already made of the value at this place, for an earlier alternative.
   * Without this, the time for recursive alternatives would double with each level.
   */
  recall(target: Target, value: unknown, path: Path): Validation | undefined {
    if (path.length > DEEPEST_RECURSION) throw tooDeep(path, target.plan.scope, DEEPEST_RECURSION);
    const known = this.checked?.get(target)?.get(value);
    const isSamePlace =
      known?.path.length === path.length && known.path.every((key, index) => key === path[index]);
    return isSamePlace ? known.result : undefined;
  }

  remember(target: Target, value: unknown, path: Path, result: Validation): Validation {
    if (this.remembers && typeof value === 'object') {
      this.checked ??= new Map();
      const results = this.checked.get(target) ?? new Map();
      this.checked.set(target, results.set(value, { path, result }));
    }
    return result;
  }
}

/** Adds issues up to the limit, and tells whether the limit is reached. */
export function addIssues(issues: Issue[], more: readonly Issue[], maxIssues: number): boolean {
  return more.some((issue) => issues.push(issue) >= maxIssues);
}

/** A step's issues, moved to the step's place and put in the app's words. */
export function placed(issues: readonly Issue[], path: Path, scope: Scope): Issue[] {
  return issues
    .slice(0, scope.maxIssues)
    .map((issue) => reword({ ...issue, path: [...path, ...issue.path] }, scope));
}

/** An unknown key as an issue names it. */
export function shortened(key: string): string {
  return key.length > LONGEST_KEY ? key.slice(0, LONGEST_KEY) : key;
}
