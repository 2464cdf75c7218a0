/** Headers that a browser, an HTTP client or a proxy adds without being asked to. */
const NAMES = new Set(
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
const FAMILIES =
  /^(?::|(?:sec|cf|cloudfront|fastly|fly|x-(?:amzn|amz-cf|azure|b3|envoy|forwarded|original|vercel))-)/;

/** The headers that the caller chose to send, out of a request's lower-cased headers. */
export function chosenHeaders(headers: object): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(headers).filter(([name]) => !NAMES.has(name) && !FAMILIES.test(name)),
  );
}
