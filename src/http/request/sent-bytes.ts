import type { IncomingMessage } from 'node:http';
import { isJsonOrUrlencoded } from './body-media.js';
import type { ParsedRequest } from './request.js';

const CHUNKS = Symbol('chunks');
/** Past this nothing is kept, so that an app that streams a large body does not also hold it. */
const MOST_BYTES = 4 * 1024 * 1024;

interface Watched {
  [CHUNKS]?: Buffer[];
}

/** Keeps the bytes of a JSON or form body as its parser reads them, since parsing loses facts. */
export function watchBytes(request: IncomingMessage): void {
  const { headers } = request;
  const watched = request as Watched;
  if (!isJsonOrUrlencoded(headers) || headers['content-encoding'] !== undefined) return;
  if (watched[CHUNKS]) return;
  let size = 0;
  watched[CHUNKS] = [];
  // Unlike `on`, this does not start the flow: the stream stays the parser's to read.
  request.prependListener('data', (chunk: Buffer | string) => {
    size += chunk.length;
    if (typeof chunk === 'string' || size > MOST_BYTES) watched[CHUNKS] = undefined;
    else watched[CHUNKS]?.push(chunk);
  });
}

/** The body as it was sent, if it was watched and read. */
export function sentBytes(request: ParsedRequest): Buffer | undefined {
  const chunks = ((request.raw ?? request) as Watched)[CHUNKS];
  return chunks && chunks.length > 1 ? Buffer.concat(chunks) : chunks?.[0];
}
