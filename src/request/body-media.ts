import type { Shape } from '../compiler/shape.js';
import { BODIES } from '../words/reply-words.js';
import { say } from '../words/wording.js';
import { hasBody } from './empty-body.js';
import type { ParsedRequest, RequestHeaders } from './request.js';

const FORM = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i;
const MULTIPART = /^multipart\/form-data\s*(?:;|$)/i;
const JSON_OR_URLENCODED = /^application\/(?:(?:[\w.-]+\+)?json|x-www-form-urlencoded)\s*(?:;|$)/i;
const CHARSET = /;\s*charset="?([\w.:-]{1,40})/i;
const MEDIA_TYPE = /^[\w.+-]{1,40}\/[\w.+-]{1,100}/;

/** Whether the body is a form, whose values are all text. */
export function isForm(headers: RequestHeaders): boolean {
  return FORM.test(contentType(headers));
}

/** Whether the body is a form that can hold files. */
export function isMultipart(headers: RequestHeaders): boolean {
  return MULTIPART.test(contentType(headers));
}

/** Whether the body is of a type that both adapters parse as text. */
export function isJsonOrUrlencoded(headers: RequestHeaders): boolean {
  return JSON_OR_URLENCODED.test(contentType(headers));
}

/** The charset that the client declared, in upper case. */
export function charsetOf(headers: RequestHeaders): string | undefined {
  return CHARSET.exec(contentType(headers))?.[1]?.toUpperCase();
}

/** Whether a body was sent, but no parser made it into something that the scheme reads. */
export function isUnread(request: ParsedRequest, shape: Shape): boolean {
  const { body, headers } = request;
  if (body === undefined) return hasBody(request);
  if (ArrayBuffer.isView(body)) return body.byteLength > 0 && !shape.takesAnything;
  // A text parser's string is no more use than bytes to a route that wants keys.
  if (typeof body !== 'string' || !shape.takesOnlyObjects) return false;
  return hasBody(request) && !isJsonOrUrlencoded(headers);
}

/** What to tell a client whose body is of a type that no parser reads. */
export function whyUnread(headers: RequestHeaders): string {
  const type = MEDIA_TYPE.exec(contentType(headers))?.[0];
  return type ? say(BODIES.bodyOfType, { type }) : BODIES.bodyWithoutType;
}

function contentType(headers: RequestHeaders): string {
  return String(headers['content-type'] ?? '');
}
