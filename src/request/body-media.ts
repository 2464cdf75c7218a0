import { Http415Error } from '../errors/http-errors.js';
import type { Shape } from '../compiler/shape.js';
import { hasBody } from './empty-body.js';
import type { ParsedRequest, RequestHeaders } from './request.js';

const FORM = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i;
const JSON_OR_URLENCODED = /^application\/(?:(?:[\w.-]+\+)?json|x-www-form-urlencoded)\s*(?:;|$)/i;
const CHARSET = /;\s*charset="?([\w.:-]{1,40})/i;
const MULTIPART = /^multipart\/form-data\s*(?:;|$)/i;
const MEDIA_TYPE = /^[\w.+-]{1,40}\/[\w.+-]{1,100}/;
/** How an object or a list starts once a form parser has taken it for a key. Express drops a `[`. */
const JSON_START = /^[\s[]*(?:\{\s*["}]|"|-?[\d.]+\s*,)/;

/** What to tell a client who left curl's default content type on a JSON body. */
export const JSON_AS_FORM =
  'the body is JSON, but its Content-Type is application/x-www-form-urlencoded: send it as application/json';

/** What most clients send. Testing for it first spares a JSON request every regular expression. */
const PLAIN_JSON = 'application/json';

/** Whether the body is a form, whose values are all text. */
export function isForm(headers: RequestHeaders): boolean {
  const type = contentType(headers);
  return type !== PLAIN_JSON && FORM.test(type);
}

/** Whether the body is a form in parts. */
export function isMultipart(headers: RequestHeaders): boolean {
  return MULTIPART.test(contentType(headers));
}

/** Whether the body is of a type that both adapters parse as text. */
export function isJsonOrUrlencoded(headers: RequestHeaders): boolean {
  const type = contentType(headers);
  return type === PLAIN_JSON || (type !== '' && JSON_OR_URLENCODED.test(type));
}

/** The charset that the client declared, in upper case. */
export function charsetOf(headers: RequestHeaders): string | undefined {
  const type = contentType(headers);
  return type === PLAIN_JSON ? undefined : CHARSET.exec(type)?.[1]?.toUpperCase();
}

/** Whether a form with these keys was really JSON. They then hold the values, so none may be quoted. */
export function isJsonAsForm(keys: readonly string[]): boolean {
  return keys.some((key) => JSON_START.test(key));
}

/** The 415 for a body that was sent, but that no parser made into something that the scheme reads. */
export function unreadBodyError(request: ParsedRequest, shape: Shape): Http415Error | undefined {
  return isUnread(request, shape) ? new Http415Error(mediaTypeFault(request.headers)) : undefined;
}

function isUnread(request: ParsedRequest, shape: Shape): boolean {
  const { body, headers } = request;
  if (body === undefined) return hasBody(request);
  if (ArrayBuffer.isView(body)) return body.byteLength > 0 && !shape.takesAnything;
  // A text parser's string is no more use than bytes to a route that wants keys.
  if (typeof body !== 'string' || !shape.takesOnlyObjects) return false;
  return hasBody(request) && !isJsonOrUrlencoded(headers);
}

/** What to tell a client whose body is of a type that no parser reads. */
export function mediaTypeFault(headers: RequestHeaders): string {
  const type = MEDIA_TYPE.exec(contentType(headers))?.[0];
  return `This route cannot read a body ${type ? `of type ${type}` : 'that has no valid Content-Type'}`;
}

function contentType(headers: RequestHeaders): string {
  return String(headers['content-type'] ?? '');
}
