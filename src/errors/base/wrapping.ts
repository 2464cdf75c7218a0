import { layer, type ClassSettings } from './class-settings.js';
import { isErrorMember, isPrivate, setProp, toStatus } from './members.js';
import { define, keysOf, read } from '../../untrusted/properties.js';
import { textOf, toError } from './to-error.js';
import { metaAlong } from './chain.js';
import { givenMeta, itemsOf } from './loose-options.js';
import { framesOf, rewrite } from './stack.js';
import { findState, type ErrorState, type GivenOptions } from './state.js';

/** The outer text of each foreign error whose message `registry.merge` took from an inner one. */
export const outerTexts = new WeakMap<Error, string>();

/** The message of an error that wraps another, or `undefined` if it is the outer text alone. */
export function quoteInner(outer: string, inner: Error, merge: boolean): string | undefined {
  const text = outer.trimEnd();
  if (text === '') return textOf(inner);
  const leads = text.endsWith(':');
  if (!leads && !merge) return undefined;
  const quoted = textOf(inner);
  if (quoted === '') return text;
  return leads ? `${text}${outer.endsWith('\n') ? '\n' : ' '}${quoted}` : `${quoted}\n${text}`;
}

/** Under `mergeCause`: the outer options over those given to the inner error, if it is ours. */
export function mergeOptions(
  inner: Error,
  outer: GivenOptions,
  { plugins }: ClassSettings,
): GivenOptions {
  const given = findState(inner)?.options ?? {};
  const keys = ['expose', 'headers', ...plugins.map(({ name }) => name)];
  const pick = (options: GivenOptions): GivenOptions =>
    Object.fromEntries(keys.map((key) => [key, options[key]]));
  return {
    ...outer,
    ...layer(pick(given), pick(outer)),
    status: toStatus(outer.status ?? outer.statusCode ?? given.status ?? given.statusCode),
    meta: { ...metaAlong(inner), ...Object.fromEntries(givenMeta(outer)) },
  };
}

/** Under `mergeCause`: gives an error its message, and the inner error's frames and properties. */
export function absorb(error: Error, state: ErrorState, inner: Error, message: string): void {
  borrowProperties(error, state, inner);
  const innerErrors = read(inner, 'errors');
  if (Array.isArray(innerErrors)) {
    const errors = [...innerErrors, ...(itemsOf(state.options.errors) ?? [])];
    borrow(error, state, 'errors', errors.map(toError));
  }
  const innerFrames = findState(inner)?.frames ?? framesOf(inner);
  state.frames =
    state.settings.stated.captureStackTrace === false ? '' : innerFrames || framesOf(error);
  rewrite(error, message, state.frames);
}

/** Makes an inner error's properties readable on the outer one, and marks them as not its own. */
export function borrowProperties(error: Error, state: ErrorState, inner: Error): void {
  const innerState = findState(inner);
  // An instance's prop beats a class's, and of two that are alike the outer wins.
  const isOutranked = (key: string): boolean =>
    Object.hasOwn(state.options.props ?? {}, key) ||
    (key in error && !Object.hasOwn(innerState?.options.props ?? {}, key));

  for (const key of propertyKeys(inner)) {
    if (isOutranked(key)) continue;
    setProp(error, key, read(inner, key));
    markBorrowed(state, key);
  }
  for (const key of ['explanation', 'response'] as const) {
    const text = innerState?.borrowed?.has(key) ? read(inner, key) : innerState?.options[key];
    if (text !== undefined && state.options[key] === undefined) borrow(error, state, key, text);
  }
}

/** The keys of an error's own data, private props included. */
export function propertyKeys(error: Error): string[] {
  const hidden = keysOf(error, Object.getOwnPropertyNames).filter(isPrivate);
  return [...new Set([...keysOf(error), ...hidden])].filter((key) => !isErrorMember(key));
}

/** Sets a standard member to an inner error's value, which no reply will show. */
export function borrow(error: Error, state: ErrorState, key: string, value: unknown): void {
  define(error, key, value);
  markBorrowed(state, key);
}

/** Notes that the value under a key came from an inner error. */
export function markBorrowed(state: ErrorState, key: string): void {
  (state.borrowed ??= new Set()).add(key);
}
