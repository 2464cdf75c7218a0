import { isUtf8 } from 'node:buffer';
import { BODIES } from '../words/reply-words.js';
import { either, say } from '../words/wording.js';
import { charsetOf, isForm, isJsonOrUrlencoded } from './body-media.js';
import { contentsOf, type Contents } from './fields.js';
import { isFastify, type ParsedRequest } from './request.js';
import { isPlainAscii, isWide, sentBytes } from './sent-bytes.js';
import { escapesUtf8, hasStrayPercent } from './url-encoding.js';

const UTF8 = /^UTF-?8$/;
/** What a parser leaves in place of bytes that are not UTF-8. */
const REPLACEMENT = '\uFFFD';
/** What every client must escape in a form, or all do. */
const ALWAYS_ESCAPED = /[%&+]|[^\0-\x7f]/gu;

/** What to tell a client whose body was parsed in the wrong encoding. */
export function whyGarbled(request: ParsedRequest): string | undefined {
  const { body, headers } = request;
  if (isPlainAscii(request) && !isForm(headers)) return undefined;
  if (body === undefined || Buffer.isBuffer(body)) return undefined;
  if (!isJsonOrUrlencoded(headers)) return isForm(headers) ? whyReplaced(request) : undefined;

  const charset = charsetOf(headers);
  const bytes = sentBytes(request);
  const form = isForm(headers) ? bytes?.toString('latin1') : undefined;
  if (isForeign(charset)) {
    // Express decodes a charset or refuses it. Fastify reads UTF-8 whatever is declared.
    const readsAlike = isPlainAscii(request) && !/%[89a-f][\da-f]/i.test(form ?? '');
    return isFastify(request) && !readsAlike ? cannotRead(charset) : undefined;
  }
  if (!bytes && !isForm(headers)) return whyReplaced(request);
  if (!bytes) {
    const contents = contentsOf(body);
    return isLeftUndecoded(request, contents)
      ? BODIES.formNotDecoded
      : whyReplaced(request, contents);
  }
  if (form !== undefined && (!escapesUtf8(form) || isWide(bytes))) return BODIES.bodyNotUtf8;
  return isUtf8(bytes) || !holdsReplacement(contentsOf(body)) ? undefined : BODIES.bodyNotUtf8;
}

/** What to tell a client whose body could not be parsed, if its encoding is the cause. */
export function whyUnparsed(request: ParsedRequest): string | undefined {
  const bytes = request.body === undefined && sentBytes(request);
  if (!bytes || (isUtf8(bytes) && !isWide(bytes))) return undefined;
  const charset = charsetOf(request.headers);
  if (isForeign(charset)) return isFastify(request) ? cannotRead(charset) : undefined;
  return isWide(bytes) ? cannotRead('UTF-16', 'UTF-32') : BODIES.bodyNotUtf8;
}

/** Without the bytes, only the client's word tells a real U+FFFD from a parser's. */
function whyReplaced({ body, headers }: ParsedRequest, contents?: Contents): string | undefined {
  if (charsetOf(headers) || !holdsReplacement(contents ?? contentsOf(body))) return undefined;
  return BODIES.bodyWithReplacement;
}

/**
 * A form's parser leaves a value as it was sent if it cannot decode it. Without the bytes, only their
 * number tells that from a value that really holds `%E7`, which takes two more for each `%`.
 */
function isLeftUndecoded({ headers }: ParsedRequest, { keys, values }: Contents): boolean {
  const strings = values.filter((value) => typeof value === 'string');
  const texts = strings.concat(keys);
  if (escapesUtf8(texts.join()) && !texts.some(hasStrayPercent)) return false;
  const escaped = texts.join('').match(ALWAYS_ESCAPED)?.join('') ?? '';
  const separators = 2 * strings.length - 1;
  const least = Buffer.byteLength(texts.join('')) + 2 * Buffer.byteLength(escaped) + separators;
  return !(Number(headers['content-length']) >= least);
}

function isForeign(charset: string | undefined): charset is string {
  return charset !== undefined && !UTF8.test(charset);
}

function holdsReplacement({ keys, values }: Contents): boolean {
  const holds = (text: unknown): boolean => typeof text === 'string' && text.includes(REPLACEMENT);
  return values.some(holds) || keys.some(holds);
}

function cannotRead(...charsets: string[]): string {
  return say(BODIES.bodyInCharset, { charsets: either(charsets) });
}
