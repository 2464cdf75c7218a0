// The one home of what a client may see of one of our errors.
import type { BaseError } from './base-error.js';
import { layerHeaders, settingsOf, type ClassSettings } from './class-settings.js';
import { isCode, isSendable, toStatus } from './members.js';
import { readers } from './option-accessors.js';
import type { ErrorHeaders } from './options.js';
import type { AnyErrorClass } from './types.js';
import { findState, stateOf } from './state.js';
import { outerTexts } from './wrapping.js';
import { safeFields, type JsonStyle } from '../../untrusted/json-safe.js';
import { put, read, readText, type Fields } from '../../untrusted/properties.js';
import { textOf } from './to-error.js';

interface FaceMembers {
  name: string;
  message: string;
  code: string | number;
  status: number;
  explanation?: string;
  response?: string;
}

/** What `toJSON()` gives: the standard members, then the props. */
export interface ErrorJSON extends FaceMembers {
  [prop: string]: unknown;
}

/** An error's text and props. The props are JSON-safe, and none is named like a standard member. */
export interface Face extends FaceMembers {
  props: Fields;
}

/** What a client may see of an error. */
export interface PublicFace extends Face {
  headers: ErrorHeaders;
}

const rules: JsonStyle = {
  fieldsOf: (error) => ({ name: read(error, 'name'), message: ownMessage(error) }),
};

/** What a client may see of an error: its own face if it is exposed, else its class's. */
export function publicFace(error: BaseError): PublicFace {
  const face = error.expose ? ownFace(error) : classFace(stateOf(error).settings);
  face.status = statusOf(error);
  return withHeaders(face, error.headers);
}

/** What a client may see of any instance of a class, exposed or not. */
export function declaredFace(Class: AnyErrorClass): PublicFace {
  const settings = settingsOf(Class);
  return withHeaders(classFace(settings), layerHeaders(settings.stated.headers));
}

/** An error's text and props, less private props and all that came from an inner error. */
export function ownFace(error: BaseError): Face {
  const state = stateOf(error);
  const { settings, borrowed, props = {} } = state;
  const member = (key: 'code' | 'explanation' | 'response'): unknown =>
    borrowed?.has(key) ? readers[key](state) : read(error, key);
  const prop = (key: string): unknown =>
    Object.hasOwn(error, key) && !borrowed?.has(key) ? read(error, key) : props[key];
  const code = member('code');
  const face = {
    name: readText(error, 'name') ?? settings.name,
    message: ownMessage(error) || settings.message,
    code: isCode(code) ? code : settings.code,
    status: statusOf(error),
    props: sendable(props, prop),
  };
  return withAdvice(face, member('explanation'), member('response'));
}

/** `Name: message`, then the code, explanation, response and each prop, a line each. */
export function linesOf({ name, message, code, explanation, response, props }: Face): string[] {
  const lines = Object.entries({ Code: code, Explanation: explanation, Response: response })
    .concat(Object.entries(props) as never)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${typeof value === 'string' ? value : JSON.stringify(value)}`);
  return [`${name}: ${message}`, ...lines];
}

/** Any error's message, less what we quoted in it from an inner error. It may be empty. */
export function ownMessage(error: Error): string {
  return findState(error)?.outerText ?? outerTexts.get(error) ?? textOf(error);
}

/** What any error aggregates, less what `mergeCause` took from an inner error. */
export function ownErrors(error: Error): readonly unknown[] {
  const state = findState(error);
  const errors = state?.borrowed?.has('errors') ? state.options.errors : read(error, 'errors');
  return Array.isArray(errors) ? errors : [];
}

/** An error's `issues`, unless they came from an inner error. */
export function ownIssues(error: Error): readonly unknown[] {
  const issues = findState(error)?.borrowed?.has('issues') ? undefined : read(error, 'issues');
  return Array.isArray(issues) ? issues : [];
}

function classFace({ name, message, code, status, stated }: ClassSettings): Face {
  const props = sendable(stated.props ?? {}, (key) => read(stated.props, key));
  return withAdvice({ name, message, code, status, props }, stated.explanation, stated.response);
}

function statusOf(error: BaseError): number {
  return toStatus(read(error, 'status')) ?? stateOf(error).status;
}

// These two add to a new face in place: spreading it into another took most of `publicFace`'s time.
function withAdvice(face: Face, explanation: unknown, response: unknown): Face {
  if (typeof explanation === 'string') face.explanation = explanation;
  if (typeof response === 'string') face.response = response;
  return face;
}

function withHeaders(face: Face & Partial<PublicFace>, headers: ErrorHeaders): PublicFace {
  face.headers = headers;
  return face as PublicFace;
}

function sendable(props: object, valueOf: (key: string) => unknown): Fields {
  const fields: Fields = {};
  for (const key of Object.keys(props)) {
    if (isSendable(key) && key !== 'toJSON') put(fields, key, valueOf(key));
  }
  return safeFields(fields, rules);
}
