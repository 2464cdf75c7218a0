import type { Node } from '../../compiler/tree/tree.js';
import { takesFile, USUAL_FILE_COUNT } from '../../compiler/tree/files.js';
import {
  checkAgainst,
  TAKES_ANYTHING,
  TAKES_BOOLEAN,
  TAKES_TEXT,
  takesCount,
  type OptionTest,
} from '../../options/option-check.js';
import { SchemeError } from '../../errors/scheme-error.js';
import { fallbackFor } from './defaults.js';
import { enumEntriesOf } from './enums.js';
import { isLiteral, readDefinition, readLiterals } from './read-definition.js';

/** The settings of a `scheme.list`. */
export interface ListOptions {
  /** The fewest items. */
  min?: number;
  /** The most items. A list of files takes 10 unless this says otherwise. */
  max?: number;
  /** Refuses an item that equals an earlier one, by value and after conversion. */
  unique?: boolean;
  /** Also takes one text, which is split here. The spaces around each item are dropped. */
  separator?: string;
}

/** The settings of a `scheme.field`. */
export interface FieldOptions<T = unknown> {
  /** Whether the key may be absent. Once this is stated, a trailing `_` is part of the key. */
  optional?: boolean;
  /** The value for an absent one, or a function that makes it each time. */
  default?: T | (() => T);
  /** The message of any issue with this value or its items. The keys of an object keep theirs. */
  message?: string;
  /** For JSON Schema and OpenAPI. */
  description?: string;
  /** For JSON Schema and OpenAPI. */
  example?: unknown;
  /** For JSON Schema and OpenAPI. */
  deprecated?: boolean;
}

const LIST_OPTIONS: Record<keyof ListOptions, OptionTest> = {
  min: takesCount(0),
  max: takesCount(0),
  unique: TAKES_BOOLEAN,
  separator: ['a string that is not empty', (value) => typeof value === 'string' && value !== ''],
};
const FIELD_OPTIONS: Record<keyof FieldOptions, OptionTest> = {
  optional: TAKES_BOOLEAN,
  default: TAKES_ANYTHING,
  message: TAKES_TEXT,
  description: TAKES_TEXT,
  example: TAKES_ANYTHING,
  deprecated: TAKES_BOOLEAN,
};

/** The node of a `scheme.list`. */
export function listNode(item: unknown, options: ListOptions = {}): Node {
  checkAgainst(LIST_OPTIONS, options, 'scheme.list', SchemeError);
  const node = readDefinition(item);
  const usualMax = takesFile(node) ? Math.max(USUAL_FILE_COUNT, options.min ?? 0) : Infinity;
  const { min, max = usualMax, unique, separator } = options;
  if (min !== undefined && (min > max || min === Infinity)) {
    throw new SchemeError(`No list has from ${min} to ${max} items. Put the lower bound in min.`);
  }
  const length = { min, max: max === Infinity ? undefined : max };
  return { kind: 'list', item: node, length, unique, separator };
}

/** The node of a `scheme.enum`. */
export function enumNode(object: unknown): Node {
  const values = enumEntriesOf(object).map(([, value]) => value);
  if (values.length > 0 && values.every(isLiteral)) return readLiterals(values, []);
  throw new SchemeError(
    object === undefined
      ? 'scheme.enum was given undefined. If a circular import is the cause, use scheme.lazy(() => scheme.enum(other)).'
      : "scheme.enum takes an enum, or an object of strings or numbers, with at least one value. An array, such as ['s', 'm'], is a definition as it stands.",
  );
}

/** The node of a `scheme.tuple`. */
export function tupleNode(items: readonly unknown[]): Node {
  if (!Array.isArray(items)) throw new SchemeError('scheme.tuple takes an array of definitions.');
  return { kind: 'tuple', items: items.map((item, index) => readDefinition(item, [`${index}`])) };
}

/** The node of a `scheme.lazy`. The app's function is not called until its result is needed. */
export function lazyNode(definition: () => unknown): Node {
  if (typeof definition !== 'function') {
    throw new SchemeError('scheme.lazy takes a function, as in scheme.lazy(() => other).');
  }
  const once = remembered(definition);
  const resolve = remembered(() => readDefinition(once()));
  return { kind: 'lazy', identity: definition, definition: once, resolve };
}

/** A function that keeps the first result of `make` that is neither null nor `undefined`. */
export function remembered<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** The node of a `scheme.field`: that of its definition, with the settings over it. */
export function fieldNode(definition: unknown, options: FieldOptions = {}): Node {
  checkAgainst(FIELD_OPTIONS, options, 'scheme.field', SchemeError);
  const node = readDefinition(definition);
  const { default: given, ...settings } = options;
  const stated = Object.entries(settings).filter(([, value]) => value !== undefined);
  return {
    ...node,
    ...Object.fromEntries(stated),
    fallback: given === undefined ? node.fallback : fallbackFor(node, given),
  };
}

/** It stands where its definition would, so it takes over how that may be absent. */
export function jsonNode(definition: unknown): Node {
  const content = readDefinition(definition);
  return { kind: 'json', content, optional: content.optional, fallback: content.fallback };
}
