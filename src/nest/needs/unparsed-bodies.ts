import type { AbstractHttpAdapter, ModulesContainer } from '@nestjs/core';
import { takesUpload } from '../../request/multipart/uploads.js';
import { skipParser } from '../internals/fastify-skip-parser.js';
import { addRouteConfig } from '../internals/fastify-route-config.js';
import { declarationsOf } from './declared/declarations.js';
import { handlersIn } from '../internals/route-arguments.js';

const HAS_SCHEME = Symbol('has a scheme');
const HAS_FILE = Symbol('has a file');

/**
 * Fastify refuses an empty body that has a type, as many clients send on DELETE. On a route with a
 * scheme its parser is not shown that type, so the body is missing, as it is on Express. Nor is it
 * shown a multipart body that the route reads itself, so other routes keep their parser or their 415.
 */
export function leaveBodiesUnparsed(adapter: AbstractHttpAdapter, modules: ModulesContainer): void {
  if (adapter.getType() !== 'fastify') return;
  for (const [handler] of handlersIn(modules)) {
    const declarations = handler.isHttp ? declarationsOf(handler) : [];
    if (!declarations.some(({ part }) => part)) continue;
    addRouteConfig(handler.owner.prototype[handler.method], {
      [HAS_SCHEME]: true,
      [HAS_FILE]: declarations.some(takesUpload),
    });
  }
  adapter.getInstance().addHook('onRoute', (route: Record<string, unknown>) => {
    const config = Object(route.config);
    if (route.method !== 'GET' && config[HAS_SCHEME]) skipParser(route, config[HAS_FILE]);
  });
}
