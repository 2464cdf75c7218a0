import type { Issue } from '../errors/issue.js';
import { isThenable } from '../errors/properties.js';
import type { Step, Validation } from './tree.js';

/** Continues with a value at once, or when it arrives: a run stays synchronous as long as it can. */
export function andThen<In, Out>(
  value: In | PromiseLike<In>,
  next: (value: In) => Out | Promise<Out>,
): Out | Promise<Out> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}

/** One step that gives a value to each of these in turn, and gathers the issues of them all. */
export function allOf(steps: readonly Step[]): Step {
  if (steps.length === 1) return steps[0] as Step;
  return {
    run(value, provide) {
      function from(index: number, issues: Issue[]): Validation | Promise<Validation> {
        const step = steps[index];
        if (step === undefined) return issues.length ? { ok: false, issues } : { ok: true, value };
        return andThen(step.run(value, provide), (result: Validation) =>
          from(index + 1, result.ok ? issues : [...issues, ...result.issues]),
        );
      }
      return from(0, []);
    },
  };
}
