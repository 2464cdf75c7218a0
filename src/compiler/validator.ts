import { compile, type Compiled } from './compile.js';
import { DEEPEST_RECURSION } from './interpreter/limits.js';
import { NOT_FLAT } from './interpreter/run.js';
import { nameFor } from './key-names.js';
import { nest } from './nesting.js';
import { SOURCES, type Source } from './plan/source.js';
import { Refusal } from './refusal.js';
import type { Node, Validation } from './tree/tree.js';
import type { Path } from '../rules/fault.js';
import { DEFAULT_SETTINGS, layered, type SchemeOptions, type Settings } from '../rules/options.js';
import { shapeOf, type Shape } from './shape.js';
import { isFields } from '../untrusted/properties.js';

/** A compiled scheme that reads input as its source spells it. */
export interface Validator extends Compiled {
  /** The part of the input that an issue with this path is about, once it has been run. */
  readonly valueAt: (input: unknown, path: Path) => unknown;
  /** The input with all spellings of each key under its one name, where a source has several. */
  readonly gather?: (input: unknown) => unknown;
}

type Prepare = (input: unknown) => unknown;

/** Compiles a scheme for one source, under an application's options. Keep the result. */
export function validatorFor(
  scheme: { readonly '~tree': Node },
  source: Source,
  defaults?: SchemeOptions,
): Validator {
  const tree = scheme['~tree'];
  const compiled = compile(tree, layered(DEFAULT_SETTINGS, defaults), source);
  const { nests, hasCheckboxes, hasWildcards, ignoresCase, dropsBlanks } = SOURCES[source];
  if (ignoresCase) return ignoringCase(compiled);
  if (dropsBlanks) return { ...preparing(compiled, withoutBlanks), valueAt };
  if (!nests && !hasWildcards) return { ...compiled, valueAt };

  const { maxDepth, maxItems, strict } = settingsAt(tree, defaults);
  const shape = shapeOf(tree, strict === 'keep');
  if (hasWildcards) {
    return { ...preparing(compiled, (params) => withPathsJoined(params, shape)), valueAt };
  }
  const mostLevels = Math.min(maxDepth, DEEPEST_RECURSION);
  const options = { mostLevels, mostContainers: maxItems, hasCheckboxes };
  const triesFlat = tree.kind === 'object' && !compiled.mayWait && !hasCheckboxes;
  // Kept for `valueAt`, as nesting can be most of the work.
  const lastNested = new WeakMap<object, unknown>();
  function prepare(input: unknown): unknown {
    const nested = nest(input, shape, options);
    if (!Object.is(nested, input)) lastNested.set(input as object, nested);
    return nested;
  }
  return {
    ...(triesFlat ? nestingIfNeeded(compiled, prepare, shape) : preparing(compiled, prepare)),
    valueAt: (input, path) => valueAt(lastNested.get(input as object) ?? input, path),
    gather(input) {
      const nested = nest(input, shape, { ...options, nestsAll: true });
      return nested instanceof Refusal ? input : nested;
    },
  };
}

/** The settings at the top of a tree, under an application's options. */
export function settingsAt(tree: Node, defaults?: SchemeOptions): Settings {
  return layered(layered(DEFAULT_SETTINGS, defaults), tree.options);
}

function ignoringCase(compiled: Compiled): Validator {
  const lowerCase = (path: Path): Path =>
    path.map((key) => (typeof key === 'string' ? key.toLowerCase() : key));
  return {
    ...preparing(compiled, lowerCaseKeys),
    valueAt: (input, path) => valueAt(lowerCaseKeys(input), lowerCase(path)),
  };
}

function preparing(compiled: Compiled, prepare: Prepare): Compiled {
  return {
    ...compiled,
    run(input) {
      const prepared = prepare(input);
      return prepared instanceof Refusal ? prepared.result : compiled.run(prepared);
    },
    runAsync(input, provide) {
      const prepared = prepare(input);
      return prepared instanceof Refusal ? prepared.result : compiled.runAsync(prepared, provide);
    },
  };
}

/** Not looking for nested keys first takes about a third off the time for a flat query. */
function nestingIfNeeded(compiled: Compiled, prepare: Prepare, shape: Shape): Compiled {
  const nesting = preparing(compiled, prepare);
  const nests = (key: string): boolean => nameFor(key, shape) !== key;
  function run(input: unknown): Validation {
    const result = compiled.run(input, nests);
    return result === NOT_FLAT ? nesting.run(input) : result;
  }
  return { ...compiled, run, runAsync: run };
}

/** Express gives a wildcard as the segments of its path, where Fastify gives the path. */
function withPathsJoined(params: unknown, shape: Shape): unknown {
  if (!isFields(params) || !Object.values(params).some(Array.isArray)) return params;
  return Object.fromEntries(
    Object.entries(params).map(([name, value]) => [
      name,
      isSegments(value) && !shape.under(name).nests ? value.join('/') : value,
    ]),
  );
}

function isSegments(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((segment) => typeof segment === 'string');
}

function withoutBlanks(input: unknown): unknown {
  if (!isFields(input)) return input === '' ? undefined : input;
  return Object.fromEntries(Object.entries(input).filter(([, value]) => value !== ''));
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
