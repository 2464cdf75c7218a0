import type { Shape } from '../compiler/shape.js';
import { streamOf, type Reader, type RequestHeaders } from './request.js';

/** Headers that a browser, an HTTP client or a proxy adds without being asked to. */
const AMBIENT = new Set(
  `accept accept-charset accept-encoding accept-language cache-control connection content-encoding
   content-length content-type cookie date dnt expect host http2-settings if-modified-since
   if-none-match if-range keep-alive origin pragma priority proxy-connection purpose range referer
   save-data te transfer-encoding upgrade upgrade-insecure-requests user-agent postman-token
   baggage b3 cdn-loop forwarded sentry-trace traceparent tracestate true-client-ip via
   x-cloud-trace-context x-real-ip x-request-id x-request-start x-requested-with x-scheme`.split(
    /\s+/,
  ),
);

/** Families of such headers; those that start with a colon are HTTP/2's own. */
const AMBIENT_KINDS =
  /^(?::|(?:sec|cf|cloudfront|fastly|fly|x-(?:amzn|amz-cf|azure|b3|envoy|forwarded|original|vercel))-)/;

/** The headers that the caller chose to send, out of a request's lower-cased headers. */
export function chosenHeaders(headers: object): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(headers).filter(([name]) => !AMBIENT.has(name) && !AMBIENT_KINDS.test(name)),
  );
}

/** Gives a header that the scheme takes as a list its lines back, which Node has joined with commas. */
export function headersReader(shape: Shape): Reader {
  const lists = [...shape.keys].filter((key) => shape.under(key).takesList);
  const names = lists.map((key) => key.toLowerCase());
  return (parsed, request) => {
    let headers = parsed as RequestHeaders;
    for (const name of names) {
      const lines = streamOf(request)?.headersDistinct?.[name] ?? [];
      if (lines.length > 1 && lines.join(', ') === headers[name]) {
        headers = { ...headers, [name]: lines };
      }
    }
    return headers;
  };
}
