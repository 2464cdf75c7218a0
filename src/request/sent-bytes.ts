import { isAscii } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { isJsonOrUrlencoded } from './body-media.js';
import { streamOf, type ParsedRequest } from './request.js';

const KEPT = Symbol('kept');
/** Past this nothing is kept, so that an app that streams a large body does not also hold it. */
const MOST_BYTES = 4 * 1024 * 1024;

interface Watched {
  [KEPT]?: { chunks: Buffer[]; size: number; isAscii: boolean };
}

/** Keeps the bytes of a JSON or form body as its parser reads them, since parsing loses facts. */
export function watchBytes(request: IncomingMessage & Watched): void {
  const { headers } = request;
  if (!isJsonOrUrlencoded(headers) || headers['content-encoding'] !== undefined) return;
  if (request[KEPT]) return;
  request[KEPT] = { chunks: [], size: 0, isAscii: true };
  // Unlike `on`, this does not start the flow: the stream stays the parser's to read.
  request.prependListener('data', keep);
}

function keep(this: Watched, chunk: Buffer | string): void {
  const kept = this[KEPT]!;
  const isBytes = typeof chunk !== 'string';
  kept.isAscii &&= isBytes && isAscii(chunk) && !isWide(chunk);
  kept.size += isBytes ? chunk.length : Infinity;
  if (kept.size > MOST_BYTES) kept.chunks = [];
  else kept.chunks.push(chunk as Buffer);
}

/** Whether the body was seen to read the same in any charset that a client may declare for it. */
export function isPlainAscii(request: ParsedRequest): boolean {
  const kept = keptOf(request);
  return kept !== undefined && kept.size > 0 && kept.isAscii;
}

/** The body as it was sent, if it was watched and read. */
export function sentBytes(request: ParsedRequest): Buffer | undefined {
  const kept = keptOf(request);
  if (kept && kept.chunks.length > 1) kept.chunks = [Buffer.concat(kept.chunks)];
  return kept?.chunks[0];
}

/** JSON and forms start with ASCII, which UTF-16 and UTF-32 pad with zeros, after a mark or not. */
export function isWide(bytes: Buffer): boolean {
  return bytes[0] === 0 || bytes[1] === 0 || bytes[2] === 0 || bytes[3] === 0;
}

function keptOf(request: ParsedRequest): Watched[typeof KEPT] {
  return (streamOf(request) as Watched | undefined)?.[KEPT];
}
