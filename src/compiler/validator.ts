import { compile, type Compiled } from './compile.js';
import { DEEPEST_RECURSION } from './interpreter/limits.js';
import { SOURCES, type Source } from './plan/source.js';
import type { Node, Validation } from './tree/tree.js';
import type { Path } from '../rules/fault.js';
import { DEFAULT_SETTINGS, layered, type SchemeOptions } from '../rules/options.js';
import { nest, Refusal, type NestingRules } from './nesting.js';
import { shapeOf, type Shape } from './shape.js';
import { isFields } from '../untrusted/properties.js';

/** A compiled scheme that reads input as its source spells it. */
export interface Validator extends Compiled {
  /** The part of the input that an issue with this path is about, once it has been run. */
  readonly valueAt: (input: unknown, path: Path) => unknown;
  /** The input with all spellings of each key under its one name, where a source has several. */
  readonly gather?: (input: unknown) => unknown;
}

/** What a validator is made from: a `Scheme`, or a bare tree in its place. */
export interface Readable {
  readonly '~tree': Node;
}

type Prepare = (input: unknown) => unknown;

/** Compiles a scheme for one source, under an application's options. Keep the result. */
export function validatorFor(
  scheme: Readable,
  source: Source,
  defaults?: SchemeOptions,
): Validator {
  const tree = scheme['~tree'];
  const settings = layered(DEFAULT_SETTINGS, defaults);
  const validator = compile(tree, settings, source);
  const { nests, hasCheckboxes, hasWildcards, ignoresCase } = SOURCES[source];
  if (ignoresCase) return ignoringCase(validator);
  if (!nests && !hasWildcards) return { ...validator, valueAt };

  const { maxDepth, maxItems, strict } = layered(settings, tree.options);
  const shape = shapeOf(tree, strict === 'keep');
  if (hasWildcards) {
    const join: Prepare = (input) => withPathsJoined(input, shape);
    return { ...(validator.mayWait ? preparing : preparingOnFailure)(validator, join), valueAt };
  }
  const mostLevels = Math.min(maxDepth, DEEPEST_RECURSION);
  const rules = { mostLevels, mostParts: maxItems, hasCheckboxes };
  const refusesOtherKeys = tree.kind === 'object' && !tree.ignoresOtherKeys && strict === true;
  const failsUnlessFlat = refusesOtherKeys && !validator.mayWait && !hasCheckboxes;
  return nesting(validator, shape, rules, failsUnlessFlat ? preparingOnFailure : preparing);
}

function ignoringCase(validator: Compiled): Validator {
  const lowerCase = (path: Path): Path =>
    path.map((key) => (typeof key === 'string' ? key.toLowerCase() : key));
  return {
    ...preparing(validator, lowerCaseKeys),
    valueAt: (input, path) => valueAt(lowerCaseKeys(input), lowerCase(path)),
  };
}

function nesting(
  validator: Compiled,
  shape: Shape,
  rules: NestingRules,
  withPreparing: typeof preparing,
): Validator {
  // Kept for `valueAt`, as nesting can be most of the work.
  const lastNested = new WeakMap<object, unknown>();
  function prepare(input: unknown): unknown {
    const nested = nest(input, shape, rules);
    if (!Object.is(nested, input)) lastNested.set(input as object, nested);
    return nested;
  }
  return {
    ...withPreparing(validator, prepare),
    valueAt: (input, path) => valueAt(lastNested.get(input as object) ?? input, path),
    gather(input) {
      const nested = nest(input, shape, { ...rules, nestsAll: true });
      return nested instanceof Refusal ? input : nested;
    },
  };
}

function preparing(validator: Compiled, prepare: Prepare): Compiled {
  return {
    ...validator,
    run(input) {
      const prepared = prepare(input);
      return refusalOf(prepared) ?? validator.run(prepared);
    },
    runAsync(input, provide) {
      const prepared = prepare(input);
      return refusalOf(prepared) ?? validator.runAsync(prepared, provide);
    },
  };
}

/**
 * For a scheme that refuses all input that needs preparing, as a strict one does a key that spells
 * nesting. Not looking for such keys first takes about a quarter off the time for a flat query.
 */
function preparingOnFailure(validator: Compiled, prepare: Prepare): Compiled {
  function run(input: unknown): Validation {
    const result = validator.run(input);
    if (result.ok) return result;
    const prepared = prepare(input);
    return prepared === input ? result : (refusalOf(prepared) ?? validator.run(prepared));
  }
  return { ...validator, run, runAsync: run };
}

/** The result for input that could not be read, if this is such. */
export function refusalOf(prepared: unknown): Validation | undefined {
  return prepared instanceof Refusal ? { ok: false, issues: [prepared.issue] } : undefined;
}

/** Express gives a wildcard as the segments of its path, where Fastify gives the path. */
function withPathsJoined(params: unknown, shape: Shape): unknown {
  if (!isFields(params) || !Object.values(params).some(Array.isArray)) return params;
  return Object.fromEntries(
    Object.entries(params).map(([name, value]) => [
      name,
      Array.isArray(value) && !shape.under(name).nests ? value.join('/') : value,
    ]),
  );
}

/** An object with one member that the scheme checks. Its other keys are no concern of that scheme. */
export function memberScheme(name: string, scheme: Readable): Readable {
  const fields = [{ key: name, node: scheme['~tree'] }];
  return { '~tree': { kind: 'object', fields, ignoresOtherKeys: true } };
}

function valueAt(input: unknown, path: Path): unknown {
  let value = input;
  for (const key of path) {
    // A lone value, or text with commas, stood for a list.
    if (typeof key === 'number' && !Array.isArray(value)) continue;
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

function lowerCaseKeys(input: unknown): unknown {
  if (!isFields(input) || Object.keys(input).every((key) => key === key.toLowerCase())) {
    return input;
  }
  return Object.fromEntries(
    Object.entries(input).map(([key, value]) => [key.toLowerCase(), value]),
  );
}
