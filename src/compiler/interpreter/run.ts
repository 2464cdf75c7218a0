import type { Issue } from '../../errors/issue.js';
import type { Path } from '../../rules/fault.js';
import { DEEPEST_RECURSION, LimitPassed, tooDeep } from './limits.js';
import { readJsonText } from '../plan/json-text.js';
import type { Program, Target } from '../plan/plan.js';
import { rewords, scopeOfKeys, type Scope } from '../plan/scope.js';
import { Calls, dismiss } from '../tree/steps.js';
import type { StepCaller, Validation } from '../tree/tree.js';

/**
 * Checking that may pause. It yields each promise that it meets, and each level of a recursive
 * scheme, and is resumed with the result.
 */
export interface Checking<T = Validation> extends Generator<
  Promise<Validation> | Checking,
  T,
  Validation
> {}

/** The result of a quiet attempt that failed. Nobody reads its issues. */
export const FAILED = { ok: false, issues: [] as Issue[] } as const;

/** The result for input whose keys must be nested first. */
export const NOT_FLAT: Validation = { ok: false, issues: [] };

/** Listing this many keys again costs less than looking the list up. */
const FEW_KEYS = 32;

/**
 * The state of one validation. Within a recursive scheme, paths start where it was entered, so a
 * level costs the same however deep it lies. Where alternatives may go over one value again, the
 * run remembers what is costly to find twice.
 */
export class Run {
  /** The length of the path to where paths now start. */
  depth = 0;
  readonly calls: Calls | undefined;
  /** That path. What lies past `depth` is left over. */
  private readonly trail: Path = [];
  /** For each level of recursion, how many calls had been made at its start. */
  private readonly callsBefore: number[] = [];
  private readonly memories: Map<unknown, Map<unknown, unknown>> | undefined;

  constructor(
    readonly program: Pick<Program, 'backtracks' | 'mayWait'>,
    readonly caller: StepCaller = {},
  ) {
    this.calls = program.backtracks && program.mayWait ? new Calls() : undefined;
    this.memories = program.backtracks ? new Map() : undefined;
  }

  /** What is known about objects on one subject, if this run remembers. */
  memoryOf<T, Key = object>(subject: unknown): Map<Key, T> | undefined {
    if (this.memories === undefined) return undefined;
    let memory = this.memories.get(subject);
    if (memory === undefined) this.memories.set(subject, (memory = new Map()));
    return memory as Map<Key, T>;
  }

  /** An object's own keys. The engine takes tens of milliseconds to list those of a large one. */
  keysOf(object: object): readonly string[] {
    const memory = this.memoryOf<string[]>('keys');
    const keys = (memory?.size ? memory.get(object) : undefined) ?? Object.keys(object);
    if (keys.length > FEW_KEYS) memory?.set(object, keys);
    return keys;
  }

  /**
   * What JSON text holds, or a `Fault`. Rival alternatives get one and the same value, as all else
   * that a run remembers goes by identity.
   */
  jsonIn(text: unknown, path: Path, { source }: Scope): unknown {
    if (!this.memories || typeof text !== 'string') return readJsonText(text, source);
    const place = JSON.stringify([this.trail.slice(0, this.depth).concat(path), text]);
    const memory = this.memoryOf<unknown, string>('json')!;
    if (!memory.has(place)) memory.set(place, readJsonText(text, source));
    return memory.get(place);
  }

  /**
   * Goes into a recursive scheme, and gives what an earlier alternative already made of the value
   * there. Without that, the time for recursive alternatives would double with each level.
   */
  enter(target: Target, value: unknown, path: Path, isQuiet: boolean): Validation | undefined {
    for (const key of path) this.trail[this.depth++] = key;
    if (this.depth > DEEPEST_RECURSION) throw tooDeep([], target.plan.scope, DEEPEST_RECURSION);
    if (this.memories === undefined) return undefined;
    if (this.calls) this.callsBefore.push(this.calls.made.length);
    const known = this.memoryOf<Validation>(target)?.get(value as object);
    return isQuiet || known?.ok ? known : undefined;
  }

  /** Comes back out, by as many keys as led in, with the result for the value. */
  leave(target: Target, value: unknown, keys: number, result: Validation): Validation {
    this.depth -= keys;
    if (this.memories === undefined) return result;
    const callsBefore = this.callsBefore.pop() ?? 0;
    if (typeof value === 'object' && value !== null) {
      this.memoryOf(target)?.set(value, result.ok ? result : FAILED);
      // What they returned stays in use, whatever becomes of the attempts around it.
      if (result.ok && this.calls && this.calls.made.length > callsBefore) {
        this.calls.made.length = callsBefore;
      }
    }
    return result;
  }

  /** The issue with its whole path, and in the app's words: the field's message, then the option's. */
  reword(found: Issue, scope: Scope): Issue {
    const issue = this.depth === 0 ? found : under(this.trail.slice(0, this.depth), found);
    if (!rewords(scope)) return issue;
    return reworded({ ...issue, message: scope.fieldMessage ?? issue.message }, scope);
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
    return { ok: false, issues: [this.reword(thrown.issue, thrown.scope)] };
  }
}

/** The issue as the `message` option words it. That is given a copy, which it may change. */
export function reworded(issue: Issue, { message }: Pick<Scope, 'message'>): Issue {
  const text = message?.(under([], issue));
  dismiss(text);
  return typeof text === 'string' ? { ...issue, message: text } : issue;
}

function under(path: Path, issue: Issue): Issue {
  return { ...issue, path: path.concat(issue.path) };
}

/** Adds issues up to the limit, and tells whether the limit is reached. */
export function addIssues(issues: Issue[], more: readonly Issue[], maxIssues: number): boolean {
  return more.some((issue) => issues.push(issue) >= maxIssues);
}
