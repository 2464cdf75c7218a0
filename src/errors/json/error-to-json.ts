import { isPrivate, isSendable } from '../classes/members.js';
import { mergedMeta } from '../instances/chain.js';
import { findState, type ErrorState } from '../instances/state.js';
import { isError } from '../is-error.js';
import { isFields, keysOf, read, readText, type Fields } from '../properties.js';
import { textOf, toError } from '../to-error.js';
import { isOpaque, jsonSafe } from './json-safe.js';
import { createMasker, MASK, type Masker } from './masking.js';

/** The options of `errorToJSON`. */
export interface ErrorToJSONOptions {
  /** Whether each error has its `stack`. Default: `false`. */
  stacks?: boolean;
  /** Gives these keys alone, each from the first of its dotted paths that has a value. */
  fields?: Readonly<Record<string, string | readonly string[]>>;
  /** More keys whose values are masked. */
  redact?: readonly string[];
}

/**
 * Any error with its meta, causes and `errors`, as JSON-safe data for a log. Secrets are masked and
 * private props are left out. Never throws.
 */
export function errorToJSON(error: unknown, options?: ErrorToJSONOptions): Record<string, unknown> {
  const { stacks = false, fields, redact } = options ?? {};
  const masker = createMasker([redact ?? []].flat().map(textOf));
  const subject = toError(error);
  const json = jsonSafe(fields ? pick(subject, fields, masker) : subject, {
    fieldsOf: (link) => fieldsOf(link, stacks),
    replace: (key, parentKey) => (masker.isSecret(key, parentKey) ? MASK : undefined),
    text: (text) => masker.maskText(text),
  });
  return isFields(json) ? json : { name: 'Error', message: 'Unreadable value' };
}

function fieldsOf(error: Error, stacks: boolean): Fields {
  const state = findState(error);
  const keys = ['code', 'status', ...(state ? ['explanation', 'response'] : []), ...keysOf(error)];
  const data = keys
    .filter((key) => !isPrivate(key) && key !== 'name' && key !== 'message')
    .map((key) => [key, read(error, key)]);
  return {
    name: readText(error, 'name') ?? 'Error',
    message: textOf(error),
    ...Object.fromEntries(data),
    ...(state && ourFields(error, state)),
    stack: stacks ? readText(error, 'stack') : undefined,
    errors: read(error, 'errors'),
    cause: read(error, 'cause'),
  };
}

function ourFields(error: Error, state: ErrorState): Fields {
  const { inner, outerText, borrowed, props = {} } = state;
  const meta = mergedMeta(error);
  const own = Object.keys(props).filter((key) => isSendable(key) && !borrowed?.has(key));
  const foreign = [...keysOf(error), ...(borrowed ?? [])].filter((key) => !own.includes(key));
  const unsent = [...new Set(foreign)].filter((key) => !isPrivate(key));
  return {
    meta: keysOf(meta).length > 0 ? meta : undefined,
    // These two let `parse` keep from clients what the log alone may hold.
    $outerText: outerText,
    $unsent: unsent.length > 0 ? unsent : undefined,
    // Under `mergeCause` nothing else leads to the inner error's class, code and causes.
    $merged: read(error, 'cause') === undefined ? inner : undefined,
  };
}

function pick(
  error: Error,
  fields: NonNullable<ErrorToJSONOptions['fields']>,
  masker: Masker,
): Fields {
  const entries = Object.entries(fields).map(([key, paths]) => {
    const values = [paths].flat().map((path) => follow(error, textOf(path).split('.'), masker));
    return [key, values.find((value) => value !== undefined)];
  });
  return Object.fromEntries(entries);
}

function follow(error: Error, path: string[], masker: Masker): unknown {
  let value: unknown = error;
  for (const key of path) {
    if (isOpaque(value) || (isPrivate(key) && isError(value))) return undefined;
    value = read(value, key);
  }
  return value !== undefined && path.some((key, at) => masker.isSecret(key, path[at - 1]))
    ? MASK
    : value;
}
