import { isFields, isOrdinary, isThenable } from '../../untrusted/properties.js';
import type { Step, StepCaller, Validation } from './tree.js';

/** Continues with a value at once, or when it arrives: a run stays synchronous as long as it can. */
export function andThen<In, Out>(
  value: In | PromiseLike<In>,
  next: (value: In) => Out | Promise<Out>,
): Out | Promise<Out> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}

/** The result of a step whose code returned something to wait for. */
export function judgeLater(
  step: Step,
  returned: PromiseLike<unknown>,
  value: unknown,
): Promise<Validation> {
  return Promise.resolve(returned).then((arrived) => step.judge(arrived, value));
}

/** Lets go of what nobody will wait for, as an unhandled rejection would end the process. */
export function dismiss(value: unknown): void {
  if (isThenable(value)) Promise.resolve(value).catch(() => undefined);
}

interface Call {
  readonly code: object;
  /** The value as it was sent. Each alternative makes its own converted copy of that. */
  readonly sent: unknown;
  readonly given: unknown;
  readonly returned: unknown;
}

/** Hands the calls of a failed alternative on to later ones, so that none is made twice. */
export class Calls {
  /** Those whose results are in use. An attempt notes the length at which it starts. */
  readonly made: Call[] = [];
  private readonly spare = new Map<object, Map<unknown, Call[]>>();

  /** What the step's code returns for this value. */
  make(step: Step, given: unknown, sent: unknown, caller: StepCaller): unknown {
    const { code } = step;
    const spare = this.spare.get(code)?.get(sent) ?? [];
    const call = spare.length > 0 && isEqual(spare.at(-1)?.given, given) ? spare.pop() : undefined;
    // A query builder runs again each time that it is awaited, and a promise does not.
    const returned = call ? call.returned : andThen(step.call(given, caller), (it) => it);
    this.made.push(call ?? { code, sent, given, returned });
    return returned;
  }

  /** Frees the calls of an attempt that failed, to be taken in the order in which they were made. */
  release(start: number): void {
    while (this.made.length > start) {
      const call = this.made.pop() as Call;
      const bySent = this.spare.get(call.code) ?? new Map<unknown, Call[]>();
      const spare = bySent.get(call.sent);
      if (spare) spare.push(call);
      else this.spare.set(call.code, bySent.set(call.sent, [call]));
    }
  }
}

/** Whether two conversions gave the same. What a mutator made may hold itself, so depth is bounded. */
function isEqual(one: unknown, other: unknown, levels = 64): boolean {
  if (Object.is(one, other)) return true;
  if (one instanceof Date && other instanceof Date) return one.getTime() === other.getTime();
  if (!hasEntries(one) || !hasEntries(other) || Array.isArray(one) !== Array.isArray(other)) {
    return false;
  }
  const keys = Object.keys(one);
  return (
    levels > 0 &&
    keys.length === Object.keys(other).length &&
    keys.every((key) => Object.hasOwn(other, key) && isEqual(one[key], other[key], levels - 1))
  );
}

function hasEntries(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (isFields(value) && isOrdinary(value));
}
