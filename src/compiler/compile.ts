import type { Settings } from '../rules/options.js';
import { drive, driveNow } from './drive.js';
import { generate } from './generator/generate.js';
import { interpret } from './interpreter.js';
import type { Program } from './plan.js';
import { planProgram } from './planner.js';
import { Run, type Checking } from './run.js';
import type { Source } from './source.js';
import type { Node, Provide, Validation } from './tree.js';

/** A scheme, compiled for one source and one set of options. */
export interface Validator {
  /** Whether the app's own code runs in it. If not, `run` is all that is needed. */
  readonly mayWait: boolean;
  /** The providers that its mutators need. */
  readonly tokens: readonly unknown[];
  /** Throws a `SchemeError` if it meets a promise. */
  readonly run: (input: unknown, provide?: Provide) => Validation;
  /** Returns a promise only if it meets one. */
  readonly runAsync: (input: unknown, provide?: Provide) => Validation | Promise<Validation>;
}

/** Makes a tree into generated code, or has it interpreted where that is forbidden. */
export function compile(tree: Node, settings: Settings, source: Source): Validator {
  const program = planProgram(tree, settings, source);
  const generated = generate(program);
  if (generated === undefined) return interpreted(program);
  if (program.mayWait) return pausing(program, generated as Start);

  const run = generated as (input: unknown) => Validation;
  return { mayWait: false, tokens: program.tokens, run, runAsync: run };
}

/** A validator that generates no code, which is also the cheaper one for a single run. */
export function interpreted(program: Program): Validator {
  return pausing(program, (input, run) => interpret(program.root, input, [], run));
}

type Start = (input: unknown, run: Run) => Checking;

function pausing({ mayWait, tokens, backtracks }: Program, start: Start): Validator {
  return {
    mayWait,
    tokens,
    run(input, provide) {
      const run = new Run(provide, backtracks);
      try {
        return driveNow(start(input, run));
      } catch (thrown) {
        return run.endedBy(thrown);
      }
    },
    runAsync(input, provide) {
      const run = new Run(provide, backtracks);
      return drive(start(input, run), run);
    },
  };
}
