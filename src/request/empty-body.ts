import { streamOf, type ParsedRequest } from './request.js';

/** Whether bytes of a body were sent. Some clients mark every request as chunked, even with none. */
export function hasBody(request: ParsedRequest): boolean {
  const { headers } = request;
  if (headers['transfer-encoding'] === undefined) return Number(headers['content-length']) > 0;
  const stream = streamOf(request);
  return !stream?.complete || stream.readableDidRead || stream.readableLength > 0;
}

/** Settles when `hasBody` can tell, if it cannot yet. It reads nothing. */
export function untilBodyShows(request: ParsedRequest): Promise<void> | undefined {
  const stream = request.headers['transfer-encoding'] !== undefined && streamOf(request);
  if (!stream || stream.complete || stream.destroyed) return undefined;
  if (stream.readableDidRead || stream.readableLength > 0) return undefined;
  // Node starts the flow for `data` listeners in the tick after the last `readable` one leaves.
  const watchers = stream.readableFlowing ? [] : (stream.listeners('data') as (() => void)[]);
  for (const watcher of watchers) stream.off('data', watcher);
  return new Promise((resolve) => {
    const settle = (): void => {
      stream.off('readable', settle).off('close', settle);
      process.nextTick(() => {
        for (const watcher of watchers) stream.prependListener('data', watcher);
        resolve();
      });
    };
    stream.on('readable', settle).on('close', settle);
  });
}

/** Whether a body is what a parser makes of no bytes: `{}`, `''` or an empty Buffer. */
export function isMadeOfNothing(body: unknown, request: ParsedRequest): boolean {
  const { 'content-length': length, 'transfer-encoding': chunked } = request.headers;
  if (length !== '0' && (chunked === undefined || hasBody(request))) return false;
  return body === '' || (typeof body === 'object' && isEmpty(body));
}

function isEmpty(body: object | null): boolean {
  return Buffer.isBuffer(body) ? body.length === 0 : Object.keys(body ?? {}).length === 0;
}
