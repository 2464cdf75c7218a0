import { isUtf8 } from 'node:buffer';
import { Http415Error } from '../../errors/http-errors.js';
import { isObject } from '../../rules/unchecked.js';
import { charsetOf, isForm, isJsonOrUrlencoded } from './body-media.js';
import type { ParsedRequest } from './request.js';
import { isAsciiJson, isPlainAscii, isWide, sentBytes } from './sent-bytes.js';

const UTF8 = /^UTF-?8$/;
const ESCAPES_BEYOND_ASCII = /(?:%[89a-f][\da-f])+/gi;
/** What a parser leaves in place of bytes that are not UTF-8. */
const REPLACEMENT = '\uFFFD';
/** Ends the search in a body to which the app's middleware has added a cycle. */
const MOST_VALUES = 5_000_000;
const NOT_UTF8 = 'The request body is not valid UTF-8: send it as UTF-8';

/** The 415 for a body that its parser read in the wrong encoding. */
export function garbledBodyError(request: ParsedRequest): Http415Error | undefined {
  const { body, headers } = request;
  if (isAsciiJson(request) || !isJsonOrUrlencoded(headers)) return undefined;
  if (body === undefined || Buffer.isBuffer(body)) return undefined;
  const fault = encodingFault(request);
  return fault === undefined ? undefined : new Http415Error(fault);
}

/** What to tell a client whose body could not be parsed, if its encoding is the cause. */
export function unparsedBodyFault(request: ParsedRequest): string | undefined {
  const bytes = request.body === undefined && sentBytes(request);
  if (!bytes || (isUtf8(bytes) && !isWide(bytes))) return undefined;
  const charset = charsetOf(request.headers);
  if (isForeign(charset)) return ignoresCharsets(request) ? cannotRead(charset) : undefined;
  return isWide(bytes) ? cannotRead('UTF-16 or UTF-32') : NOT_UTF8;
}

function encodingFault(request: ParsedRequest): string | undefined {
  const { body, headers } = request;
  const charset = charsetOf(headers);
  const bytes = sentBytes(request);
  const escapes = (isForm(headers) && bytes?.toString('latin1').match(ESCAPES_BEYOND_ASCII)) || [];

  if (isForeign(charset)) {
    const readsAlike = bytes && isPlainAscii(bytes) && escapes.length === 0;
    return ignoresCharsets(request) && !readsAlike ? cannotRead(charset) : undefined;
  }
  if (!escapes.every(spellsUtf8)) return NOT_UTF8;
  if (isForm(headers) && bytes && isWide(bytes)) return NOT_UTF8;
  // Without the bytes, only the client's word tells a real U+FFFD from a parser's.
  const isSound = bytes ? isUtf8(bytes) : charset !== undefined;
  if (isSound || !holdsReplacement(body)) return undefined;
  return bytes ? NOT_UTF8 : `${NOT_UTF8}, and declare charset=utf-8 if it really holds U+FFFD`;
}

function isForeign(charset: string | undefined): charset is string {
  return charset !== undefined && !UTF8.test(charset);
}

/** Express decodes a charset or refuses it. Fastify reads UTF-8 whatever is declared. */
function ignoresCharsets(request: ParsedRequest): boolean {
  return request.raw !== undefined;
}

function holdsReplacement(body: unknown): boolean {
  // A queue, so that no depth overflows the stack.
  const queue = [body];
  for (let at = 0; at < queue.length && queue.length < MOST_VALUES; at++) {
    const value = queue[at];
    if (typeof value === 'string' && value.includes(REPLACEMENT)) return true;
    if (Array.isArray(value)) for (const item of value) queue.push(item);
    else if (isObject(value)) {
      for (const key in value) {
        if (key.includes(REPLACEMENT)) return true;
        queue.push(value[key]);
      }
    }
  }
  return false;
}

function spellsUtf8(escapes: string): boolean {
  return isUtf8(Buffer.from(escapes.replaceAll('%', ''), 'hex'));
}

function cannotRead(charset: string): string {
  return `This route cannot read a body in ${charset}: send it as UTF-8`;
}
