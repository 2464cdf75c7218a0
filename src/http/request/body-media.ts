import { Http415Error } from '../../errors/http-errors.js';
import type { ParsedRequest, RequestHeaders } from './request.js';

const FORM = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i;
const JSON_OR_URLENCODED = /^application\/(?:(?:[\w.-]+\+)?json|x-www-form-urlencoded)\s*(?:;|$)/i;
const CHARSET = /;\s*charset="?([\w.:-]{1,40})/i;
const PLAIN_TEXT = /^text\/plain\s*(?:;|$)/i;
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

/** Whether a parsed form was really JSON. Its keys then hold the values, so none may be quoted. */
export function isJsonAsForm(form: unknown): boolean {
  return typeof form === 'object' && Object.keys(form ?? {}).some((key) => JSON_START.test(key));
}

/**
 * The 415 for a body that was sent but that no parser read, which would otherwise pass for `{}`.
 * Fastify hands plain text over as a string, which is no more use to a route that wants keys.
 */
export function unreadBodyError(
  { body, headers }: ParsedRequest,
  wantsKeys: boolean,
): Http415Error | undefined {
  const unread =
    body === undefined
      ? hasBody(headers)
      : wantsKeys && typeof body === 'string' && PLAIN_TEXT.test(contentType(headers));
  return unread ? new Http415Error(mediaTypeFault(headers)) : undefined;
}

/** What to tell a client whose body is of a type that no parser reads. */
export function mediaTypeFault(headers: RequestHeaders): string {
  const type = MEDIA_TYPE.exec(contentType(headers))?.[0];
  return `This route cannot read a body ${type ? `of type ${type}` : 'that has no valid Content-Type'}`;
}

function hasBody(headers: RequestHeaders): boolean {
  // Some clients mark every request as chunked, so that alone does not show a body.
  const chunked = headers['transfer-encoding'] !== undefined && contentType(headers) !== '';
  return chunked || Number(headers['content-length']) > 0;
}

function contentType(headers: RequestHeaders): string {
  return String(headers['content-type'] ?? '');
}
