import { compile, type Compiled } from '../compiler/compile.js';
import { DEEPEST_RECURSION } from '../compiler/limits.js';
import { SOURCES, type Source } from '../compiler/source.js';
import type { Node, Validation } from '../compiler/tree.js';
import type { Path } from '../rules/fault.js';
import { DEFAULT_SETTINGS, layered, type SchemeOptions, type Settings } from '../rules/options.js';
import { isObject } from '../rules/unchecked.js';
import { nesterFor } from './nesting.js';

/** A compiled scheme that reads input as its source spells it. */
export interface Validator extends Compiled {
  /** The part of the input that an issue with this path is about. */
  readonly valueAt: (input: unknown, path: Path) => unknown;
}

/** What a validator is made from: a `Scheme`, or a bare tree in its place. */
export interface Readable {
  readonly '~tree': Node;
}

/** Compiles a scheme for one source, under an application's options. Keep the result. */
export function validatorFor(
  scheme: Readable,
  source: Source,
  defaults?: SchemeOptions,
): Validator {
  const tree = scheme['~tree'];
  const settings = layered(DEFAULT_SETTINGS, defaults);
  const validator = compile(tree, settings, source);
  const { nests, ignoresCase } = SOURCES[source];
  if (ignoresCase) return ignoringCase(validator);
  return nests ? nesting(validator, tree, settings) : { ...validator, valueAt };
}

function ignoringCase(validator: Compiled): Validator {
  const lowerCase = (path: Path): Path =>
    path.map((key) => (typeof key === 'string' ? key.toLowerCase() : key));
  return {
    ...preparing(validator, lowerCaseKeys),
    valueAt: (input, path) => valueAt(lowerCaseKeys(input), lowerCase(path)),
  };
}

function nesting(validator: Compiled, tree: Node, settings: Settings): Validator {
  const { maxDepth, strict } = layered(settings, tree.options);
  const nest = nesterFor(tree, Math.min(maxDepth, DEEPEST_RECURSION));
  const refusesOtherKeys = tree.kind === 'object' && !tree.ignoresOtherKeys && strict === true;
  const withNesting = refusesOtherKeys && !validator.mayWait ? nestingOnFailure : preparing;
  return { ...withNesting(validator, nest), valueAt: (input, path) => valueAt(nest(input), path) };
}

function preparing(validator: Compiled, prepare: (input: unknown) => unknown): Compiled {
  return {
    ...validator,
    run: (input) => validator.run(prepare(input)),
    runAsync: (input, provide) => validator.runAsync(prepare(input), provide),
  };
}

/**
 * A key that spells nesting is an unknown key until it is nested, so input that passes as it is has
 * none. Not looking for them first takes about a quarter off the time for a flat query.
 */
function nestingOnFailure(validator: Compiled, nest: (input: unknown) => unknown): Compiled {
  function run(input: unknown): Validation {
    const result = validator.run(input);
    if (result.ok) return result;
    const nested = nest(input);
    return nested === input ? result : validator.run(nested);
  }
  return { ...validator, run, runAsync: run };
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
  if (!isObject(input) || Object.keys(input).every((key) => key === key.toLowerCase())) {
    return input;
  }
  return Object.fromEntries(
    Object.entries(input).map(([key, value]) => [key.toLowerCase(), value]),
  );
}
