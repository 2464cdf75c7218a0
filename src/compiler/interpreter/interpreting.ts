import type { Program } from '../plan/plan.js';
import type { Validation } from '../tree/tree.js';
import { driveNow } from './drive.js';
import { interpret } from './interpreter.js';
import { NOT_FLAT, Run } from './run.js';

/**
 * Checks at once and generates no code, which is also the cheaper way for a single run. Given
 * `nests`, it does not try the input flat, as generated code does.
 */
export function interpreting(program: Program): (input: unknown, nests?: unknown) => Validation {
  return (input, nests) => {
    if (nests) return NOT_FLAT;
    const run = new Run(program);
    try {
      return driveNow(interpret(program.root, input, [], run));
    } catch (thrown) {
      return run.endedBy(thrown);
    }
  };
}
