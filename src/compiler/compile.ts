import type { Settings } from '../rules/options.js';
import { drive } from './interpreter/drive.js';
import { generate, generateAsIs, type Direct, type Pausing } from './generator/generate.js';
import { interpret } from './interpreter/interpreter.js';
import { interpreting } from './interpreter/interpreting.js';
import type { Program } from './plan/plan.js';
import { planProgram } from './plan/planner.js';
import { Run } from './interpreter/run.js';
import type { Source } from './plan/source.js';
import type { Node, Provide, Validation } from './tree/tree.js';
import { isMostlyAsIs } from './generator/as-is-tests.js';

/** A scheme, compiled for one source and one set of options. */
export interface Compiled {
  /** Whether the app's own code runs in it. If not, `run` is all that is needed. */
  readonly mayWait: boolean;
  /** The providers that its mutators need. */
  readonly tokens: readonly unknown[];
  /** Throws a `SchemeError` if it meets a promise. */
  readonly run: Direct;
  /** Returns a promise only if it meets one. */
  readonly runAsync: (input: unknown, provide?: Provide) => Validation | Promise<Validation>;
}

/** Makes a tree into generated code, or has it interpreted where that is forbidden. */
export function compile(tree: Node, settings: Settings, source: Source): Compiled {
  const program = planProgram(tree, settings, source);
  if (program.mayWait) return withSteps(program);
  const run = isMostlyAsIs(program.root.plan)
    ? (generateAsIs(program, () => checkAtOnce(program)) ?? interpreting(program))
    : checkAtOnce(program);
  return { mayWait: false, tokens: [], run, runAsync: (input) => run(input) };
}

function checkAtOnce(program: Program): Direct {
  return generate(program, false) ?? interpreting(program);
}

/** Few schemes are run in both ways, so the code for each is written when it is first needed. */
function withSteps(program: Program): Compiled {
  let direct: Direct | undefined;
  let pausing: Pausing | undefined;
  return {
    mayWait: true,
    tokens: program.tokens,
    run: (input) => (direct ??= checkAtOnce(program))(input),
    runAsync(input, provide) {
      pausing ??=
        generate(program, true) ?? ((value, run) => interpret(program.root, value, [], run));
      const run = new Run(program, { provide, canWait: true });
      return drive(pausing(input, run), run);
    },
  };
}
