import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { refuseResult } from '../mapping/refuse-result.js';
import type { OnCrash } from './error-log.js';
import type { ErrorSettings } from './error-settings.js';
import type { Channel } from './failure.js';

/** W3C Trace Context: version `ff` and ids of all zeros are invalid; later versions may add fields. */
const TRACEPARENT =
  /^(?!ff|00.{53}-)[\da-f]{2}-(?!0{32})([\da-f]{32})-(?!0{16})[\da-f]{16}-[\da-f]{2}(?:-|$)/;
const REQUEST_ID = /^[\w.:+/=@-]{1,128}$/;
/** What a tracer gives for a call that it does not trace. */
const NO_TRACE = /^0+$/;

/** The id that the app's tracer gives, or else the one that the request brought, if well formed. */
export function traceIdFor(
  { traceId: hook }: ErrorSettings,
  { host, headers = {} }: Channel<unknown>,
  onCrash: OnCrash,
): string | undefined {
  try {
    const own: unknown = hook?.(host as never) ?? '';
    if (typeof own !== 'string') refuseResult(own, 'The traceId option', 'a string or undefined');
    else if (REQUEST_ID.test(own) && !NO_TRACE.test(own)) return own;
  } catch (crash) {
    onCrash(crash);
  }
  return traceIdOf(headers);
}

/** The trace id that a request brought, if it is well formed. */
export function traceIdOf(headers: IncomingHttpHeaders): string | undefined {
  const { traceparent, 'x-request-id': requestId } = headers;
  const traceId = typeof traceparent === 'string' ? TRACEPARENT.exec(traceparent)?.[1] : undefined;
  if (traceId) return traceId;
  return typeof requestId === 'string' && REQUEST_ID.test(requestId) ? requestId : undefined;
}

/** A fresh id in the shape of a W3C trace id. */
export function newTraceId(): string {
  return randomUUID().replaceAll('-', '');
}
