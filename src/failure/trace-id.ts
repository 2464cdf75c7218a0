import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';

/** W3C Trace Context: version `ff` and ids of all zeros are invalid; later versions may add fields. */
const TRACEPARENT =
  /^(?!ff|00.{53}-)[\da-f]{2}-(?!0{32})([\da-f]{32})-(?!0{16})[\da-f]{16}-[\da-f]{2}(?:-|$)/;
const REQUEST_ID = /^[\w.:+/=@-]{1,128}$/;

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
