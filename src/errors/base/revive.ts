import type { BaseError } from './base-error.js';
import { familyOf, settingsOf } from './class-settings.js';
import { isCode, isErrorMember, isSendable, NOTES, setProp, toStatus } from './members.js';
import type { AnyErrorClass } from './types.js';
import { instantiate, normalize, rootOf } from './instantiate.js';
import { rewrite } from './stack.js';
import { stateOf, type Caller } from './state.js';
import { borrow, markBorrowed } from './wrapping.js';
import { isError } from '../../untrusted/is-error.js';
import {
  define,
  isFields,
  keysOf,
  read,
  readText,
  type Fields,
} from '../../untrusted/properties.js';
import { toError } from './to-error.js';

/** Finds the class of a serialised error. */
export type ClassFinder = (json: Fields) => AnyErrorClass | undefined;

const MAX_NESTED_ERRORS = 64;

/** `Class.parse(json)`. What is no serialised error is normalised. */
export function reviveAs(Class: AnyErrorClass, value: unknown, above: Caller): BaseError {
  const json = readJson(value);
  if (!json) return normalize(Class, value, Class, above);
  const findInner: ClassFinder = (inner) =>
    findInFamily(Class, inner) ?? findInFamily(rootOf(Class), inner);
  return revive(findInFamily(Class, json) ?? Class, json, findInner, above);
}

/** A serialised error, given as an object or as JSON text; else `undefined`. */
export function readJson(value: unknown): Fields | undefined {
  try {
    const json: unknown = typeof value === 'string' ? JSON.parse(value) : value;
    return isFields(json) && !isError(json) ? json : undefined;
  } catch {
    return undefined;
  }
}

/** The class of that name at or below `Class`. Of several, the newest with that code. */
function findInFamily(Class: AnyErrorClass, json: Fields): AnyErrorClass | undefined {
  const named = familyOf(Class).filter((member) => settingsOf(member).name === read(json, 'name'));
  if (named[0] === Class) return Class;
  return named.findLast((member) => settingsOf(member).code === read(json, 'code')) ?? named.at(-1);
}

/** Makes an instance of `Class` from its JSON, and its inner errors from theirs. */
export function revive(
  Class: AnyErrorClass,
  json: Fields,
  findInner: ClassFinder,
  above: Caller,
): BaseError {
  const seen = new Set<unknown>([json]);

  function reviveInner(value: unknown, depth: number): unknown {
    if (!isFields(value) || isError(value)) return value;
    if (depth > MAX_NESTED_ERRORS || seen.has(value)) return undefined;
    seen.add(value);
    const Inner = findInner(value);
    const links = linksOf(value, depth);
    if (Inner) return rebuild(Inner, value, links, above);
    const error = toError(value);
    if (Object.hasOwn(error, 'cause')) define(error, 'cause', links.cause);
    if (links.errors) define(error, 'errors', links.errors.map(toError));
    return error;
  }

  function linksOf(value: Fields, depth: number): Links {
    const errors = read(value, 'errors');
    return {
      cause: reviveInner(read(value, 'cause'), depth + 1),
      merged: reviveInner(read(value, '$merged'), depth + 1),
      errors: Array.isArray(errors)
        ? errors.flatMap((item) => reviveInner(item, depth + 1) ?? [])
        : undefined,
    };
  }

  return rebuild(Class, json, linksOf(json, 0), above);
}

/** The message of a serialised error, or of a problem document. */
export function messageIn(json: Fields): string | undefined {
  return readText(json, 'message') ?? readText(json, 'detail') ?? readText(json, 'title');
}

interface Links {
  cause: unknown;
  /** The inner error that `mergeCause` took in. */
  merged: unknown;
  errors: unknown[] | undefined;
}

function rebuild(Class: AnyErrorClass, json: Fields, links: Links, above: Caller): BaseError {
  const listed = read(json, '$unsent');
  const unsent = new Set(
    Array.isArray(listed) ? listed.filter((it) => typeof it === 'string') : [],
  );
  const own = (key: string): unknown => (unsent.has(key) ? undefined : read(json, key));
  const ownText = (key: string): string | undefined => (own(key) ? readText(json, key) : undefined);
  const propKeys = keysOf(json).filter(
    (key) => isSendable(key) && !NOTES.includes(key) && !unsent.has(key),
  );
  const [code, meta, traceId] = [own('code'), own('meta'), ownText('traceId')];
  const message = messageIn(json);
  const error = instantiate(
    Class,
    message,
    {
      cause: links.cause,
      errors: unsent.has('errors') ? undefined : links.errors,
      status: toStatus(own('status')) ?? toStatus(own('statusCode')),
      explanation: ownText('explanation'),
      response: ownText('response'),
      props: Object.fromEntries(propKeys.map((key) => [key, read(json, key)])),
      meta: { ...(isFields(meta) && meta), ...(traceId && { traceId }) },
    },
    { above, json, keepsCause: true, name: ownText('name'), code: isCode(code) ? code : undefined },
  );

  // A constructor, a plugin or a final colon may have added to a message that was already whole.
  if (message !== undefined && error.message !== message) rewrite(error, message);
  const state = stateOf(error);
  if (isError(links.merged)) state.inner ??= links.merged;
  state.outerText = readText(json, '$outerText');
  for (const key of unsent) {
    if (['code', 'explanation', 'response'].includes(key)) {
      borrow(error, state, key, read(json, key));
    } else if (key === 'errors') borrow(error, state, key, links.errors?.map(toError));
    // A NeedsError has revived its issues itself.
    else if (!isErrorMember(key) && !(key === 'issues' && key in error)) {
      setProp(error, key, read(json, key));
      markBorrowed(state, key);
    }
  }
  const stack = readText(json, 'stack');
  if (stack) define(error, 'stack', stack);
  return error;
}
