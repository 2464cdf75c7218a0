import type { OutgoingHttpHeader } from 'node:http';

/** These describe the bytes that are sent, so only `writeReply` may set them. */
export const FRAMING = ['content-type', 'content-length', 'content-encoding', 'transfer-encoding'];

/** What a route may have set for the success that it expected. */
const SUCCESS_HEADERS = new Set([
  ...FRAMING,
  'content-disposition',
  'content-language',
  'content-location',
  'content-range',
  'trailer',
  'content-digest',
  'content-md5',
  'digest',
  'repr-digest',
  'accept-ranges',
  'etag',
  'last-modified',
  'expires',
  'age',
  'cdn-cache-control',
  'surrogate-control',
  'location',
  'refresh',
  'x-accel-redirect',
  'x-accel-expires',
  'x-sendfile',
]);

/** Those of them that a status has a use for. */
const KEPT_FOR: Partial<Record<number, readonly string[]>> = {
  304: [
    'etag',
    'last-modified',
    'expires',
    'content-location',
    'cdn-cache-control',
    'surrogate-control',
  ],
  409: ['location'],
  412: ['etag', 'last-modified'],
  416: ['accept-ranges'],
};

/** Whether a header that was set before the error would be untrue of a reply with this status. */
export function isForSuccess(
  name: string,
  value: OutgoingHttpHeader | undefined,
  status: number,
): boolean {
  if (name === 'location' && status < 400) return false;
  // A 416 gives the whole length, as in `bytes */100`, and no range.
  if (name === 'content-range' && status === 416) return !String(value).includes('*/');
  return SUCCESS_HEADERS.has(name) && !KEPT_FOR[status]?.includes(name);
}
