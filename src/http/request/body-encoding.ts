import { isAscii, isUtf8 } from 'node:buffer';
import { Http415Error } from '../../errors/http-errors.js';
import { charsetOf, isForm, isJsonOrUrlencoded } from './body-media.js';
import type { ParsedRequest } from './request.js';
import { sentBytes } from './sent-bytes.js';

const UTF8 = /^UTF-?8$/;
const ESCAPES_BEYOND_ASCII = /(?:%[89a-f][\da-f])+/gi;
/** What a parser leaves in place of bytes that are not UTF-8. */
const REPLACEMENT = '\uFFFD';
const NOT_UTF8 = 'The request body is not valid UTF-8: send it as UTF-8';

/** The 415 for a body that its parser read in the wrong encoding. */
export function garbledBodyError(request: ParsedRequest): Http415Error | undefined {
  const { body, headers } = request;
  if (!isJsonOrUrlencoded(headers) || body === undefined || Buffer.isBuffer(body)) return undefined;
  const fault = encodingFault(request);
  return fault === undefined ? undefined : new Http415Error(fault);
}

/** What to tell a client whose JSON could not be parsed, if it was sent in UTF-16 or UTF-32. */
export function wideEncodingFault(request: ParsedRequest): string | undefined {
  if (request.body !== undefined || !isWide(sentBytes(request))) return undefined;
  const charset = charsetOf(request.headers);
  return cannotRead(charset?.match(/^UTF-?(?:16|32)/) ? charset : 'UTF-16 or UTF-32');
}

function encodingFault(request: ParsedRequest): string | undefined {
  const { body, headers } = request;
  const charset = charsetOf(headers);
  const bytes = sentBytes(request);
  const escapes = (isForm(headers) && bytes?.toString('latin1').match(ESCAPES_BEYOND_ASCII)) || [];

  if (charset !== undefined && !UTF8.test(charset)) {
    // Express decodes a charset or refuses it. Fastify reads UTF-8 whatever is declared.
    const isFastify = request.raw !== undefined;
    const readsAlike = bytes && isAscii(bytes) && !isWide(bytes) && escapes.length === 0;
    return isFastify && !readsAlike ? cannotRead(charset) : undefined;
  }
  if (!escapes.every(spellsUtf8)) return NOT_UTF8;
  if (isForm(headers) && isWide(bytes)) return NOT_UTF8;
  // Without the bytes, only the client's word tells a real U+FFFD from a parser's.
  const isSound = bytes ? isUtf8(bytes) : charset !== undefined;
  if (isSound || !holdsReplacement(body)) return undefined;
  return bytes ? NOT_UTF8 : `${NOT_UTF8}, and declare charset=utf-8 if it really holds U+FFFD`;
}

/** JSON and forms start with ASCII, which UTF-16 and UTF-32 pad with zeros, after a mark or not. */
function isWide(bytes: Buffer | undefined): boolean {
  return bytes !== undefined && bytes.subarray(0, 4).includes(0);
}

function holdsReplacement(body: unknown): boolean {
  // A set that grows as it is read: no depth overflows the stack, and no cycle goes round.
  const containers = new Set<object>([[body]]);
  for (const container of containers) {
    if (!Array.isArray(container) && Object.keys(container).some(hasReplacement)) return true;
    for (const value of Object.values(container)) {
      if (typeof value === 'object' && value !== null) containers.add(value);
      else if (hasReplacement(value)) return true;
    }
  }
  return false;
}

function hasReplacement(value: unknown): boolean {
  return typeof value === 'string' && value.includes(REPLACEMENT);
}

function spellsUtf8(escapes: string): boolean {
  return isUtf8(Buffer.from(escapes.replaceAll('%', ''), 'hex'));
}

function cannotRead(charset: string): string {
  return `This route cannot read a body in ${charset}: send it as UTF-8`;
}
