import { isAscii } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { isForm, isJsonOrUrlencoded } from './body-media.js';
import type { ParsedRequest } from './request.js';

const KEPT = Symbol('kept');
/** Past this nothing is kept, so that an app that streams a large body does not also hold it. */
const MOST_BYTES = 4 * 1024 * 1024;

interface Watched {
  [KEPT]?: 'unread' | 'ascii' | 'lost' | { readonly chunks: Buffer[]; size: number };
}

/** Keeps the bytes of a JSON or form body as its parser reads them, since parsing loses facts. */
export function watchBytes(request: IncomingMessage & Watched): void {
  const { headers } = request;
  if (!isJsonOrUrlencoded(headers) || headers['content-encoding'] !== undefined) return;
  if (request[KEPT]) return;
  request[KEPT] = isForm(headers) ? { chunks: [], size: 0 } : 'unread';
  // Unlike `on`, this does not start the flow: the stream stays the parser's to read.
  request.prependListener('data', keep);
}

/** JSON is kept only from its first chunk that is not plain ASCII, so most of it never is. */
function keep(this: Watched, chunk: Buffer | string): void {
  let kept = this[KEPT];
  if (kept === 'lost') return;
  if (typeof chunk === 'string') kept = 'lost';
  else if (typeof kept === 'object') {
    kept.chunks.push(chunk);
    kept.size += chunk.length;
  } else kept = isPlainAscii(chunk) ? 'ascii' : { chunks: [chunk], size: chunk.length };
  this[KEPT] = typeof kept === 'object' && kept.size > MOST_BYTES ? 'lost' : kept;
}

/** Whether the body is JSON that was seen to be plain ASCII. */
export function isAsciiJson(request: ParsedRequest): boolean {
  return keptOf(request) === 'ascii';
}

/** A form as it was sent, or JSON less its leading ASCII, if it was watched and read. */
export function sentBytes(request: ParsedRequest): Buffer | undefined {
  const kept = keptOf(request);
  if (typeof kept !== 'object') return undefined;
  return kept.chunks.length > 1 ? Buffer.concat(kept.chunks) : kept.chunks[0];
}

/** Whether these bytes read the same in any charset that a client may declare for them. */
export function isPlainAscii(bytes: Buffer): boolean {
  return isAscii(bytes) && !isWide(bytes);
}

/** JSON and forms start with ASCII, which UTF-16 and UTF-32 pad with zeros, after a mark or not. */
export function isWide(bytes: Buffer): boolean {
  return bytes[0] === 0 || bytes[1] === 0 || bytes[2] === 0 || bytes[3] === 0;
}

function keptOf(request: ParsedRequest): Watched[typeof KEPT] {
  return ((request.raw ?? request) as Watched)[KEPT];
}
