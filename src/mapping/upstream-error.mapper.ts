import { BaseError } from '../errors/base/base-error.js';
import { Http502Error, Http504Error } from '../errors/http-errors.js';
import { isInstance, read, readText } from '../untrusted/properties.js';
import { MapsErrors, type ErrorMapper } from './maps-errors.js';

type Outage = 'timeout' | 'failed';

const TIMEOUTS = new Set<unknown>([
  'ETIMEDOUT',
  'UND_ERR_CONNECT_TIMEOUT',
  'UND_ERR_HEADERS_TIMEOUT',
  'UND_ERR_BODY_TIMEOUT',
]);

/** The app made a request that cannot be sent. */
const UNSENDABLE = new Set<unknown>([
  'ERR_INVALID_URL',
  'ERR_FR_MAX_BODY_LENGTH_EXCEEDED',
  'UND_ERR_INVALID_ARG',
  'UND_ERR_NOT_SUPPORTED',
  'UND_ERR_REQ_CONTENT_LENGTH_MISMATCH',
]);

/** The `code` of a `DOMException` named `TimeoutError`. RxJS and others use the name alone. */
const TIMEOUT_ERR = 23;

/**
 * Answers a failed call by fetch or axios with 502, or with 504 if it timed out. A reply holds
 * nothing of the call. List it in the `mappers` option.
 */
@MapsErrors(() => true)
export class UpstreamErrorMapper implements ErrorMapper {
  /** The error to answer with, whose `cause` is `error`; or `undefined` for any other failure. */
  map(error: Error): Error | undefined {
    // The app has chosen this answer, though `mergeCause` may have copied a client's fields to it.
    if (isInstance(error, BaseError)) return undefined;
    const outage = read(error, 'isAxiosError') ? axiosOutage(error) : fetchOutage(error);
    if (outage === 'timeout') return new Http504Error({ cause: error });
    return outage && new Http502Error({ cause: error });
  }
}

function fetchOutage(error: unknown): Outage | undefined {
  if (isSignalTimeout(error)) return 'timeout';
  const message = readText(error, 'message');
  // The second is for a body that breaks off.
  const isFetch = message === 'fetch failed' || message === 'terminated';
  if (!isFetch || read(error, 'name') !== 'TypeError') return undefined;
  return fetchCauseOutage(read(error, 'cause'));
}

function fetchCauseOutage(cause: unknown): Outage | undefined {
  const code = readText(cause, 'code');
  if (code) return networkOutage(code);
  // With no code, fetch itself gave up: on the app's URL, or on the upstream's redirects.
  return readText(cause, 'message')?.includes('redirect') ? 'failed' : undefined;
}

function axiosOutage(error: Error): Outage | undefined {
  const code = read(error, 'code');
  if (code === 'ERR_CANCELED') {
    const reason = read(read(read(error, 'config'), 'signal'), 'reason');
    return isSignalTimeout(reason) ? 'timeout' : undefined;
  }
  if (code === 'ECONNABORTED' || isBodyTimeout(error)) return 'timeout';
  if (read(error, 'response')) return 'failed';
  // Its fetch adapter gives this one code for every cause.
  if (code === 'ERR_NETWORK') return fetchCauseOutage(read(error, 'cause'));
  // axios sets `request` once it has begun to send one.
  return read(error, 'request') ? networkOutage(code) : undefined;
}

/**
 * axios reports a body that stalls as it does one that breaks off. Only the socket tells them apart:
 * its own timer closes it with no error, and with no end from the other side.
 */
function isBodyTimeout(error: Error): boolean {
  if (!read(error, 'response') || !readText(error, 'message')?.endsWith('aborted')) return false;
  const socket = read(read(error, 'request'), 'socket');
  const hasTimer = Boolean(read(socket, 'timeout'));
  return hasTimer && !read(socket, 'readableEnded') && !read(socket, 'errored');
}

function networkOutage(code: unknown): Outage | undefined {
  if (UNSENDABLE.has(code)) return undefined;
  return TIMEOUTS.has(code) ? 'timeout' : 'failed';
}

function isSignalTimeout(error: unknown): boolean {
  return read(error, 'name') === 'TimeoutError' && read(error, 'code') === TIMEOUT_ERR;
}
