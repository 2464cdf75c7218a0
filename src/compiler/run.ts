import type { Issue } from '../errors/issue.js';
import type { Path } from '../rules/fault.js';
import { DEEPEST_RECURSION, LimitPassed, tooDeep } from './limits.js';
import type { Target } from './plan.js';
import { rewords, scopeOfKeys, type Scope } from './scope.js';
import type { Provide, Validation } from './tree.js';

/** Checking that may pause: it yields each promise that it meets, and is resumed with its result. */
export type Checking<T = Validation> = Generator<Promise<Validation>, T, Validation>;

/**
 * The state of one validation. Within a recursive scheme, paths start where it was entered and
 * grow only as issues come back out, so a level costs the same however deep it lies.
 */
export class Run {
  /** The length of the path to where paths now start. */
  depth = 0;
  /** That path, in the pieces that each `enter` added. */
  private readonly trail: Path[] = [];
  private checked: Map<Target, Map<unknown, { depth: number; result: Validation }>> | undefined;

  constructor(
    readonly provide: Provide | undefined,
    private readonly remembers: boolean,
  ) {}

  /**
   * Goes into a recursive scheme, and gives what an earlier alternative already made of the value
   * there. Without that, the time for recursive alternatives would double with each level.
   */
  enter(target: Target, value: unknown, path: Path): Validation | undefined {
    this.trail.push(path);
    this.depth += path.length;
    if (this.depth > DEEPEST_RECURSION) throw tooDeep([], target.plan.scope, DEEPEST_RECURSION);
    const known = this.checked?.get(target)?.get(value);
    return known?.depth === this.depth ? known.result : undefined;
  }

  /** Comes back out with the result for the value, whose issues get the path that led in. */
  leave(target: Target, value: unknown, result: Validation): Validation {
    if (this.remembers && typeof value === 'object') {
      this.checked ??= new Map();
      const results = this.checked.get(target) ?? new Map();
      this.checked.set(target, results.set(value, { depth: this.depth, result }));
    }
    const path = this.trail.pop() as Path;
    this.depth -= path.length;
    return result.ok ? result : { ok: false, issues: result.issues.map((it) => under(path, it)) };
  }

  /** The issue in the app's words: the field's message, then what the `message` option makes of it. */
  reword(issue: Issue, scope: Scope): Issue {
    if (!rewords(scope)) return issue;
    const worded = { ...issue, message: scope.fieldMessage ?? issue.message };
    const text = scope.message?.(under(this.trail.flat(), worded));
    return typeof text === 'string' ? { ...worded, message: text } : worded;
  }

  /** A step's issues, moved to the step's place and put in the app's words. */
  placed(issues: readonly Issue[], path: Path, scope: Scope): Issue[] {
    return issues.slice(0, scope.maxIssues).map((issue) => {
      const isAtKey = issue.path.some((key) => typeof key === 'string');
      return this.reword(under(path, issue), isAtKey ? scopeOfKeys(scope) : scope);
    });
  }

  /** The result of a run that threw: a passed limit is an issue, and all else is the app's error. */
  endedBy(thrown: unknown): Validation {
    if (!(thrown instanceof LimitPassed)) throw thrown;
    const issue = this.reword(thrown.issue, thrown.scope);
    return { ok: false, issues: [under(this.trail.flat(), issue)] };
  }
}

function under(path: Path, issue: Issue): Issue {
  return { ...issue, path: path.concat(issue.path) };
}

/** Adds issues up to the limit, and tells whether the limit is reached. */
export function addIssues(issues: Issue[], more: readonly Issue[], maxIssues: number): boolean {
  return more.some((issue) => issues.push(issue) >= maxIssues);
}
