import { BaseError } from '../base/base-error.js';
import { isErrorClass, settingsOf } from '../base/class-settings.js';
import { isCode, isErrorStatus, isPrivate, setProp } from '../base/members.js';
import type { InstanceOptions } from '../base/options.js';
import { splitFields } from '../base/arguments.js';
import { statusOf } from '../base/faces.js';
import { isData, itemsOf } from '../base/loose-options.js';
import { instantiate } from '../base/instantiate.js';
import { captureFrames } from '../base/stack.js';
import { findState, type Caller } from '../base/state.js';
import {
  borrow,
  borrowProperties,
  markBorrowed,
  outerTexts,
  propertyKeys,
  quoteInner,
} from '../base/wrapping.js';
import { isError } from '../../untrusted/is-error.js';
import { define, isFields, read, readText, type Fields } from '../../untrusted/properties.js';
import { textOf, toError } from '../base/to-error.js';

/** Any error class, ours or not. */
export type ErrorConstructorLike = abstract new (...args: never) => Error;

/** A message, its words, an object whose other keys become props, or a function that gives one. */
export type ErrorDescription = Description | (() => Description);

type Description = string | readonly string[] | DescribedFields;

interface DescribedFields extends InstanceOptions {
  message?: string;
  name?: string;
  code?: string | number;
  [prop: string]: unknown;
}

type PropsIn<Given> = Given extends () => infer Result
  ? PropsIn<Result>
  : Given extends string | readonly string[]
    ? unknown
    : { [K in Exclude<keyof Given, keyof BaseError>]: Given[K] };

const UNSPECIFIED = 'Unspecified error';

/** An error as it is. */
export function createError<Given extends Error>(
  error: 'stack' extends keyof Given ? Given : never,
): Given;
/** Makes an error with no class of its own. An object may set `name`, `code` and `status`. */
export function createError<Given extends ErrorDescription = string>(
  options?: Given,
): BaseError & PropsIn<Given>;
export function createError(options?: unknown): Error {
  return create(BaseError, options, createError);
}

/**
 * A new error with the properties of `error`, then those of `options`. It has `error` as its cause
 * and that error's message as `description`. Nothing of `error` reaches a client.
 */
export function mergeError<Given extends ErrorDescription = string>(
  error: unknown,
  options?: Given,
): BaseError & { description: string } & PropsIn<Given> {
  return merge(BaseError, error, options, mergeError) as never;
}

/** `createError` with a given class. */
export function create(Class: ErrorConstructorLike, options: unknown, above: Caller): Error {
  const given: unknown = typeof options === 'function' ? options() : options;
  return isError(given) ? given : build(Class, fieldsIn(given), above);
}

/** `mergeError` with a given class. */
export function merge(
  Class: ErrorConstructorLike,
  value: unknown,
  options: unknown,
  above: Caller,
): Error {
  const inner = toError(value);
  const fields = fieldsIn(typeof options === 'function' ? options() : options);
  const outer = textOf(fields.message ?? '');
  const quoted = isErrorClass(Class) ? undefined : quoteInner(outer, inner, false);
  const error = build(
    Class,
    { ...fields, ...statusFrom(inner, Class, fields), message: quoted ?? outer, cause: inner },
    above,
  );
  if (quoted !== undefined) outerTexts.set(error, outer);

  const state = findState(error);
  const code = read(inner, 'code');
  if (state) {
    borrowProperties(error, state, inner);
    const hasCode = fields.code !== undefined || settingsOf(Class).name !== 'BaseError';
    if (!hasCode && isCode(code)) borrow(error, state, 'code', code);
  } else {
    const missing = propertyKeys(inner).filter((key) => !(key in error));
    for (const key of missing) setProp(error, key, read(inner, key));
    if (isCode(code) && !('code' in error)) define(error, 'code', code, true);
  }
  if (fields.description === undefined) {
    define(error, 'description', textOf(inner), true);
    if (state) markBorrowed(state, 'description');
  }
  return error;
}

/** The status of an inner error of ours holds, unless the options or the class state one. */
function statusFrom(inner: Error, Class: ErrorConstructorLike, fields: Fields): Fields {
  if (!findState(inner) || !isErrorClass(Class)) return {};
  const stated = fields.status ?? fields.statusCode ?? settingsOf(Class).stated.status;
  if (stated !== undefined || isErrorStatus(fields.code)) return {};
  const status = statusOf(inner as BaseError);
  // A 4xx is exposed by default, which the inner error may have ruled out.
  return status < 500 && read(inner, 'expose') === false
    ? { status, expose: fields.expose ?? false }
    : { status };
}

function fieldsIn(given: unknown): Fields {
  if (isError(given)) return { message: textOf(given) };
  if (isFields(given)) return given;
  if (given === undefined || given === null) return {};
  return { message: Array.isArray(given) ? given.map(textOf).join(' ') : textOf(given) };
}

function build(Class: ErrorConstructorLike, fields: Fields, above: Caller): Error {
  if (!isErrorClass(Class)) return buildForeign(Class, fields, above);
  const { name: _, code, ...rest } = fields;
  const options = splitFields(rest);
  if (isErrorStatus(code)) options.status ??= options.statusCode ?? code;
  const message = options.message ?? settingsOf(Class).stated.message ?? UNSPECIFIED;
  const error = instantiate(Class, textOf(message), options, {
    above,
    keepsCause: true,
    name: readText(fields, 'name'),
    code: isCode(code) ? code : undefined,
  });
  // Here `errors` is as often a list of data, such as `{ field }`, as one of errors.
  const items = itemsOf(options.errors)?.map((item) => (isData(item) ? item : toError(item)));
  if (items) define(error, 'errors', items);
  // As a prop it would be lost, since no prop replaces a standard member.
  if (typeof fields.type === 'string') define(error, 'type', fields.type);
  return error;
}

/** Makes an error of a class that is not ours, with each field as a property. */
export function buildForeign(Class: ErrorConstructorLike, fields: Fields, above: Caller): Error {
  const { message, ...rest } = fields;
  const error: Error = constructForeign(Class, message);
  define(error, 'message', textOf(message ?? (error.message || UNSPECIFIED)));
  // A class that never sets its name would pass for a plain Error.
  if (error.name === 'Error' && Class.name) define(error, 'name', Class.name);
  for (const [key, value] of Object.entries(rest)) {
    define(error, key, value, !isPrivate(key) && !['name', 'cause', 'stack'].includes(key));
  }
  if (typeof rest.stack !== 'string') captureFrames(error, above);
  return error;
}

/** A class whose constructor fails on a message is made without running that constructor. */
function constructForeign(Class: ErrorConstructorLike, message: unknown): Error {
  const args = message === undefined ? [] : [message];
  // An AggregateError would take the message's letters for its errors.
  const isAggregate = Class === AggregateError || Class.prototype instanceof AggregateError;
  try {
    return Reflect.construct(Class, isAggregate ? [[], ...args] : args);
  } catch {
    return Reflect.construct(Error, args, Class);
  }
}
