// Relies on Fastify choosing a parser from the raw headers after its `preParsing` hooks. Its public
// way to take an empty or a multipart body is to set the parser, for the whole app and over the app's own.
import type { IncomingMessage } from 'node:http';
import { isForm, isMultipart } from '../../request/body-media.js';
import { hasBody, untilBodyShows } from '../../request/empty-body.js';
import type { ParsedRequest, RequestHeaders } from '../../request/request.js';

type FastifyRequest = ParsedRequest & { readonly raw: IncomingMessage };

const PROMISES_OF_A_BODY = ['content-type', 'transfer-encoding'];
const hidden = new WeakMap<object, RequestHeaders>();

/**
 * Keeps from a route's parser the headers that promise a body, when none was sent, or when it is
 * multipart and the route reads that itself.
 */
export function skipParser(
  route: { preParsing?: unknown; preValidation?: unknown },
  takesUploads: boolean,
): void {
  const hooks = takesUploads ? [hideEmptyBody, hideMultipart] : [hideEmptyBody];
  route.preParsing = [route.preParsing ?? [], hooks].flat();
  route.preValidation = [restoreHeaders, route.preValidation ?? []].flat();
}

function hideEmptyBody(request: FastifyRequest, _: unknown, body: unknown, next: () => void): void {
  const { raw } = request;
  const { headers } = raw;
  // An empty form is parsed, and a stream that another hook has put in is that hook's to judge.
  if (body !== raw || isForm(headers)) return next();
  const shown = untilBodyShows(request);
  if (shown) return void shown.then(() => hideEmptyBody(request, undefined, body, next));
  // HTTP/2 may send a body without announcing it.
  const isAnnounced = raw.httpVersionMajor < 2 || 'content-length' in headers;
  if (isAnnounced && !hasBody(request)) hide(request, PROMISES_OF_A_BODY);
  next();
}

function hideMultipart(request: FastifyRequest, _: unknown, __: unknown, next: () => void): void {
  if (isMultipart(request.raw.headers)) hide(request, [...PROMISES_OF_A_BODY, 'content-length']);
  next();
}

function hide(request: FastifyRequest, promises: readonly string[]): void {
  const { headers } = request.raw;
  const names = promises.filter((name) => name in headers);
  hidden.set(request, Object.fromEntries(names.map((name) => [name, headers[name]])));
  for (const name of names) delete headers[name];
}

function restoreHeaders(request: FastifyRequest, _: unknown, next: () => void): void {
  const headers = hidden.get(request);
  if (headers) Object.assign(request.raw.headers, headers);
  next();
}
