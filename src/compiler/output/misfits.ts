import type { Issue } from '../../errors/issue.js';
import { faultSaying, invalid, type Fault } from '../../rules/fault.js';
import { DEEPEST_RECURSION } from '../interpreter/limits.js';
import { ISSUES } from '../../words/issue-words.js';
import { say } from '../../words/wording.js';

/** Stands in a path for a key that is data, such as a record's, and so may be private. */
export const FREE_KEY = '*';

/** The error's own words may quote a value. */
export const UNREADABLE = invalid('a value that can be read, but reading it threw an error');
const CYCLE = invalid('a value that does not contain itself');
const TOO_DEEP = faultSaying(say(ISSUES.tooDeep, { max: DEEPEST_RECURSION }));

/** Entities that all refer to each other have too many cycles to list. */
const MOST_CYCLES = 100;

/** The misfits of one value. Each gets its path on the way back up, so a value that fits needs none. */
export class Misfits {
  readonly misfits: Issue[] = [];
  private readonly open: { by: unknown; value: unknown }[] = [];
  private cycles = 0;

  /** Notes a misfit here, and gives what stands for it. */
  misfit(fault: Fault): undefined {
    this.misfits.push(fault.at([]));
    return undefined;
  }

  /** Puts the misfits from this index on under a key. Gives the index of the next one. */
  place(from: number, key: string | number): number {
    const { misfits } = this;
    for (let at = from; at < misfits.length; at++) misfits[at]!.path.unshift(key);
    return misfits.length;
  }

  /** What `copy` gives for the value under a key. If it throws, that is a misfit. */
  under(key: string | number, copy: () => unknown): unknown {
    const from = this.misfits.length;
    try {
      return copy();
    } catch {
      return this.misfit(UNREADABLE);
    } finally {
      this.place(from, key);
    }
  }

  /** What `copy` gives, unless `by` is already copying this value, and so would never end. */
  once(by: unknown, value: unknown, copy: () => unknown): unknown {
    const { open } = this;
    if (this.isGivenUp) return undefined;
    const isCycle = open.some((it) => it.value === value && it.by === by);
    if (isCycle || open.length >= DEEPEST_RECURSION) {
      this.cycles++;
      return this.misfit(isCycle ? CYCLE : TOO_DEEP);
    }
    open.push({ by, value });
    try {
      return copy();
    } finally {
      open.pop();
    }
  }

  /** The copy of the whole value, or nothing if too many cycles cut it short. */
  protected finished(copy: unknown): unknown {
    if (!this.isGivenUp) return copy;
    return this.misfits.length === 0 ? this.misfit(CYCLE) : undefined;
  }

  private get isGivenUp(): boolean {
    return this.cycles >= MOST_CYCLES;
  }
}
