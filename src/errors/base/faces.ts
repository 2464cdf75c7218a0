// What an error, or its class, says of itself. `viewOf` decides which of the two a client sees.
import type { BaseError } from './base-error.js';
import { layerHeaders, settingsOf, type ClassSettings } from './class-settings.js';
import { itemsOf } from './loose-options.js';
import { isCode, isSendable, toStatus } from './members.js';
import { isExposed, readers } from './option-accessors.js';
import type { ErrorHeaders } from './options.js';
import type { PropsScheme } from './props-scheme.js';
import type { AnyErrorClass } from './types.js';
import { findState, stateOf } from './state.js';
import { outerTexts } from './wrapping.js';
import { jsonSafe, type JsonStyle } from '../../untrusted/json-safe.js';
import { put, read, readText, type Fields } from '../../untrusted/properties.js';
import { PAGES } from '../../words/page-words.js';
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

/** A class's face, with the headers that it asks for. */
export interface PublicFace extends Face {
  headers: ErrorHeaders;
}

const PROPS: JsonStyle = {
  fieldsOf: (error) => ({ name: read(error, 'name'), message: ownMessage(error) }),
};

/** What a class declares for all its instances. */
export function declaredFace(Class: AnyErrorClass): PublicFace {
  const settings = settingsOf(Class);
  return { ...classFace(settings), headers: layerHeaders(settings.stated.headers) };
}

/** The scheme of the props that a class's errors send. One that is not exposed sends none. */
export function sentPropsOf(Class: AnyErrorClass): PropsScheme | undefined {
  const settings = settingsOf(Class);
  return isExposed(settings, settings.status) ? settings.propsScheme : undefined;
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
export function linesOf(
  { name, message, code, explanation, response, props }: Face,
  labelOf = (key: 'code' | 'explanation' | 'response'): string => PAGES[key],
): string[] {
  const lines = [
    [labelOf('code'), code],
    [labelOf('explanation'), explanation],
    [labelOf('response'), response],
  ]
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
  return itemsOf(errors) ?? [];
}

/** An error's `issues`, unless they came from an inner error. */
export function ownIssues(error: Error): readonly unknown[] {
  const issues = findState(error)?.borrowed?.has('issues') ? undefined : read(error, 'issues');
  return Array.isArray(issues) ? issues : [];
}

/** The text and props that a class's settings state. */
export function classFace({ name, message, code, status, stated }: ClassSettings): Face {
  const props = sendable(stated.props ?? {}, (key) => read(stated.props, key));
  return withAdvice({ name, message, code, status, props }, stated.explanation, stated.response);
}

/** An error's status, unless it has been overwritten with something that is none. */
export function statusOf(error: BaseError): number {
  return toStatus(read(error, 'status')) ?? stateOf(error).status;
}

function withAdvice(face: Face, explanation: unknown, response: unknown): Face {
  if (typeof explanation === 'string') face.explanation = explanation;
  if (typeof response === 'string') face.response = response;
  return face;
}

function sendable(props: object, valueOf: (key: string) => unknown): Fields {
  const fields: Fields = {};
  for (const key of Object.keys(props)) {
    if (isSendable(key) && key !== 'toJSON') put(fields, key, valueOf(key));
  }
  return jsonSafe(fields, PROPS) as Fields;
}
