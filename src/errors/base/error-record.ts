import { MASK } from '../../untrusted/masking/named-values.js';
import { isPrivate, isSendable } from './members.js';
import { mergedMeta } from './chain.js';
import { findState, type ErrorState } from './state.js';
import { isError } from '../../untrusted/is-error.js';
import { isFields, keysOf, read, readText, type Fields } from '../../untrusted/properties.js';
import { isErrorRecord, shownStack } from '../../untrusted/shown-stack.js';
import { textOf, toError } from './to-error.js';
import { isOpaque, jsonSafe } from '../../untrusted/json-safe.js';
import { maskingStyle } from '../../untrusted/masking/masking-style.js';
import { createMasker, type Masker } from '../../untrusted/masking/masking.js';
import { holdsParameters } from '../../untrusted/masking/secret-names.js';

/** The options of `errorToJSON`. */
export interface ErrorToJSONOptions {
  /** Whether each error has its `stack`. Default: `false`. */
  stacks?: boolean;
  /** Gives these keys alone, each from the first of its dotted paths that has a value. */
  fields?: Readonly<Record<string, string | readonly string[]>>;
  /** More keys whose values are masked. */
  redact?: readonly string[];
}

/** How a record differs from what `errorToJSON` gives, which `parse` must be able to open whole. */
interface RecordStyle {
  /** Whether each stack is as `shownStack` gives it. */
  readonly showsFrames?: boolean;
  /** About how many characters will be kept. What cannot be among them is cut before it is masked. */
  readonly size?: number;
}

/** How many texts of the full size are read, before the rest are cut to `SHORT_TEXT`. */
const LONG_TEXTS = 4;
const SHORT_TEXT = 256;
const MAX_STACK_LINE = 1024;

/** What `errorToJSON` gives, in a style. Never throws. */
export function errorRecord(
  error: unknown,
  { stacks = false, fields, redact }: ErrorToJSONOptions,
  { showsFrames = false, size = Infinity }: RecordStyle = {},
): Fields {
  const masker = createMasker([redact ?? []].flat().map(textOf));
  const { replace, replaceItem } = maskingStyle(masker);
  let unread = LONG_TEXTS * size;
  const text = (whole: string, most = size): string => {
    const length = Math.min(whole.length, unread > 0 ? most : SHORT_TEXT);
    unread -= length;
    return masker.maskText(whole, length);
  };
  const subject = toError(error);
  const json = jsonSafe(fields ? pick(subject, fields, masker) : subject, {
    fieldsOf: (link, isFull) => errorFields(link, stacks, isFull),
    replace: (key, value, holder, parentKey) =>
      replace(key, value, holder, parentKey) ??
      (showsFrames && key === 'stack' && typeof value === 'string' && isErrorRecord(holder)
        ? shownStack(value, holder.message, (line) => text(line, MAX_STACK_LINE))
        : undefined),
    replaceItem,
    text,
    opensParameters: true,
    // A value takes at least four characters of the size.
    maxValues: size === Infinity ? undefined : size / 4,
  });
  return isFields(json) ? json : { name: 'Error', message: 'Unreadable value' };
}

function errorFields(error: Error, stacks: boolean, isFull: boolean): Fields {
  const state = findState(error);
  const keys = ['code', 'status', ...(state ? ['explanation', 'response'] : []), ...keysOf(error)];
  const data = keys
    .filter((key) => !isPrivate(key) && key !== 'name' && key !== 'message')
    .map((key) => [key, read(error, key)]);
  return {
    name: readText(error, 'name') ?? 'Error',
    message: textOf(error),
    ...Object.fromEntries(data),
    ...(state && ourFields(error, state, isFull)),
    stack: stacks ? readText(error, 'stack') : undefined,
    errors: read(error, 'errors'),
    cause: read(error, 'cause'),
  };
}

function ourFields(error: Error, state: ErrorState, isFull: boolean): Fields {
  const { inner, outerText, borrowed, props = {} } = state;
  const meta = isFull ? {} : mergedMeta(error);
  const own = new Set(Object.keys(props).filter((key) => isSendable(key) && !borrowed?.has(key)));
  const foreign = [...keysOf(error), ...(borrowed ?? [])].filter((key) => !own.has(key));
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
    const values = [paths]
      .flat()
      .map((path) => maskedValueAt(error, textOf(path).split('.'), masker));
    return [key, values.find((value) => value !== undefined)];
  });
  return Object.fromEntries(entries);
}

function maskedValueAt(error: Error, path: string[], masker: Masker): unknown {
  let value: unknown = error;
  for (const key of path) {
    if (isOpaque(value) || (isPrivate(key) && isError(value))) return undefined;
    value = read(value, key);
  }
  const isSecret = (key: string, at: number): boolean =>
    masker.isSecret(key, { isParameter: holdsParameters(path[at - 1]), value });
  return value !== undefined && path.some(isSecret) ? MASK : value;
}
