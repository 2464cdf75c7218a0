import type { IncomingMessage } from 'node:http';
import type { AbstractHttpAdapter, ModulesContainer } from '@nestjs/core';
import { isForm } from '../../request/body-media.js';
import { hasBody, untilBodyShows } from '../../request/empty-body.js';
import type { ParsedRequest, RequestHeaders } from '../../request/request.js';
import { declarationsOf } from './declared/declarations.js';
import { handlersIn } from '../internals/route-arguments.js';

/** What `@RouteConfig` sets: the one way to mark a route that reaches Fastify. */
const ROUTE_CONFIG = '__fastify_route_config__';
const HAS_SCHEME = Symbol('has a scheme');
const PROMISES_OF_A_BODY = ['content-type', 'transfer-encoding'];

interface FastifyRoute {
  readonly method: string | readonly string[];
  readonly config?: { readonly [HAS_SCHEME]?: true };
  preParsing?: unknown;
  preValidation?: unknown;
}

type FastifyRequest = ParsedRequest & { readonly raw: IncomingMessage };

const hidden = new WeakMap<object, RequestHeaders>();

/**
 * Fastify refuses an empty body that has a type, as many clients send on DELETE. On a route with a
 * scheme its parser is not shown that type, so the body is missing, as it is on Express.
 */
export function allowEmptyBodies(adapter: AbstractHttpAdapter, modules: ModulesContainer): void {
  if (adapter.getType() !== 'fastify') return;
  for (const [handler] of handlersIn(modules)) {
    if (!handler.isHttp || !declarationsOf(handler).some(({ part }) => part)) continue;
    const method: object = handler.owner.prototype[handler.method];
    const config = { ...Reflect.getMetadata(ROUTE_CONFIG, method), [HAS_SCHEME]: true };
    Reflect.defineMetadata(ROUTE_CONFIG, config, method);
  }
  adapter.getInstance().addHook('onRoute', (route: FastifyRoute) => {
    if (route.method === 'GET' || !route.config?.[HAS_SCHEME]) return;
    route.preParsing = [route.preParsing ?? [], hideEmptyBody].flat();
    route.preValidation = [restoreHeaders, route.preValidation ?? []].flat();
  });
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
  if (isAnnounced && !hasBody(request)) {
    const names = PROMISES_OF_A_BODY.filter((name) => name in headers);
    hidden.set(request, Object.fromEntries(names.map((name) => [name, headers[name]])));
    for (const name of names) delete headers[name];
  }
  next();
}

function restoreHeaders(request: FastifyRequest, _: unknown, next: () => void): void {
  const headers = hidden.get(request);
  if (headers) Object.assign(request.raw.headers, headers);
  next();
}
