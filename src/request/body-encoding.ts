import { isUtf8 } from 'node:buffer';
import { Http415Error } from '../errors/http-errors.js';
import { charsetOf, isForm, isJsonOrUrlencoded, isMultipart } from './body-media.js';
import { isFastify, type ParsedRequest } from './request.js';
import { isPlainAscii, isWide, sentBytes } from './sent-bytes.js';
import { escapesUtf8, hasStrayPercent } from './url-encoding.js';
import { isPlain } from '../untrusted/properties.js';

const UTF8 = /^UTF-?8$/;
/** What a parser leaves in place of bytes that are not UTF-8. */
const REPLACEMENT = '\uFFFD';
/** What every client must escape in a form, or all do. */
const ALWAYS_ESCAPED = /[%&+]|[^\0-\x7f]/gu;
const NOT_UTF8 = 'The request body is not valid UTF-8: send it as UTF-8';
const NOT_DECODED =
  'The form has a % that starts no escape, or escapes that are not valid UTF-8: send it as UTF-8, with %25 for %';

/** The 415 for a body that its parser read in the wrong encoding. */
export function garbledBodyError(request: ParsedRequest): Http415Error | undefined {
  const { body, headers } = request;
  if (isPlainAscii(request) && !isForm(headers)) return undefined;
  if (body === undefined || Buffer.isBuffer(body)) return undefined;
  const fault = isJsonOrUrlencoded(headers)
    ? encodingFault(request)
    : isMultipart(headers) && replacementFault(request);
  return fault ? new Http415Error(fault) : undefined;
}

/** What to tell a client whose body could not be parsed, if its encoding is the cause. */
export function unparsedBodyFault(request: ParsedRequest): string | undefined {
  const bytes = request.body === undefined && sentBytes(request);
  if (!bytes || (isUtf8(bytes) && !isWide(bytes))) return undefined;
  const charset = charsetOf(request.headers);
  if (isForeign(charset)) return isFastify(request) ? cannotRead(charset) : undefined;
  return isWide(bytes) ? cannotRead('UTF-16 or UTF-32') : NOT_UTF8;
}

function encodingFault(request: ParsedRequest): string | undefined {
  const { body, headers } = request;
  const charset = charsetOf(headers);
  const bytes = sentBytes(request);
  const form = isForm(headers) ? bytes?.toString('latin1') : undefined;

  if (isForeign(charset)) {
    // Express decodes a charset or refuses it. Fastify reads UTF-8 whatever is declared.
    const readsAlike = isPlainAscii(request) && !/%[89a-f][\da-f]/i.test(form ?? '');
    return isFastify(request) && !readsAlike ? cannotRead(charset) : undefined;
  }
  if (!bytes) {
    return isForm(headers) && isLeftUndecoded(request) ? NOT_DECODED : replacementFault(request);
  }
  if (form !== undefined && (!escapesUtf8(form) || isWide(bytes))) return NOT_UTF8;
  return isUtf8(bytes) || !holdsReplacement(body) ? undefined : NOT_UTF8;
}

/** Without the bytes, only the client's word tells a real U+FFFD from a parser's. */
function replacementFault({ body, headers }: ParsedRequest): string | undefined {
  if (charsetOf(headers) !== undefined || !holdsReplacement(body)) return undefined;
  return `${NOT_UTF8}, and declare charset=utf-8 if it really holds U+FFFD`;
}

/**
 * A form's parser leaves a value as it was sent if it cannot decode it. Without the bytes, only their
 * number tells that from a value that really holds `%E7`, which takes two more for each `%`.
 */
function isLeftUndecoded({ body, headers }: ParsedRequest): boolean {
  const keys: string[] = [];
  const values = valuesIn(body, keys).filter((value) => typeof value === 'string');
  const texts = [...values, ...keys];
  if (!texts.some((text) => hasStrayPercent(text) || !escapesUtf8(text))) return false;
  const escaped = texts.join('').match(ALWAYS_ESCAPED)?.join('') ?? '';
  const separators = 2 * values.length - 1;
  const least = Buffer.byteLength(texts.join('')) + 2 * Buffer.byteLength(escaped) + separators;
  return !(Number(headers['content-length']) >= least);
}

function isForeign(charset: string | undefined): charset is string {
  return charset !== undefined && !UTF8.test(charset);
}

function holdsReplacement(body: unknown): boolean {
  const keys: string[] = [];
  const holds = (text: unknown): boolean => typeof text === 'string' && text.includes(REPLACEMENT);
  return valuesIn(body, keys).some(holds) || keys.some(holds);
}

/** The primitives in something parsed, at any depth. The keys of its objects are added to `keys`. */
export function valuesIn(parsed: unknown, keys: string[] = []): unknown[] {
  const values: unknown[] = [];
  // A queue, so that no depth overflows the stack, and a set, as middleware may have added a cycle.
  const containers = new Set<object>([[parsed]]);
  for (const container of containers) {
    if (!Array.isArray(container)) for (const key of Object.keys(container)) keys.push(key);
    for (const value of Object.values(container)) {
      if (typeof value !== 'object' || value === null) values.push(value);
      else if (Array.isArray(value) || isPlain(value)) containers.add(value);
    }
  }
  return values;
}

function cannotRead(charset: string): string {
  return `This route cannot read a body in ${charset}: send it as UTF-8`;
}
