import type { Step, Validation } from '../../compiler/tree/tree.js';
import { isError } from '../../untrusted/is-error.js';
import { checkAgainst, TAKES_TEXT, type OptionTest } from '../../options/option-check.js';
import { SchemeError } from '../../errors/scheme-error.js';
import { Fault } from '../../rules/fault.js';
import { callOf } from './injected.js';
import { faultOf, REFUSED } from './mutator.js';

/** The issue that a failed refinement gives. */
export interface RefineOptions {
  /** The key, or the keys and indexes, that it points at. By default, the whole value. */
  path?: string | readonly (string | number)[];
  /** @default 'expected a valid value' */
  message?: string;
  /** @default 'invalid-value' */
  code?: string;
}

const REFINE_OPTIONS: Record<keyof RefineOptions, OptionTest> = {
  path: ['a key or a list of keys', (value) => typeof value === 'string' || Array.isArray(value)],
  message: TAKES_TEXT,
  code: TAKES_TEXT,
};

/** The step of a `refine`. It never changes the value. */
export function refinementStep(test: (value: never) => unknown, options: RefineOptions = {}): Step {
  if (typeof test !== 'function') throw new SchemeError('refine takes a function as its test.');
  checkAgainst(REFINE_OPTIONS, options, 'refine', SchemeError);
  const { path = [], message = REFUSED.message, code = REFUSED.code } = options;
  const fault = new Fault(code, message);

  function judge(verdict: unknown, value: unknown): Validation {
    // An `Error` is truthy, but whoever returns one means what it means from a mutator.
    const isRefusal = typeof verdict === 'object' && isError(verdict);
    if (verdict && !isRefusal) return { ok: true, value };
    const found = isRefusal ? faultOf(verdict, false) : fault;
    return { ok: false, issues: [found.at([path].flat())] };
  }

  return { ...callOf(test), judge };
}
