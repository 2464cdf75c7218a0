import type { AbstractHttpAdapter, ModulesContainer } from '@nestjs/core';
import { skipEmptyBodies } from '../internals/fastify-empty-body.js';
import { addRouteConfig } from '../internals/fastify-route-config.js';
import { declarationsOf } from './declared/declarations.js';
import { handlersIn } from '../internals/route-arguments.js';

const HAS_SCHEME = Symbol('has a scheme');

/**
 * Fastify refuses an empty body that has a type, as many clients send on DELETE. On a route with a
 * scheme its parser is not shown that type, so the body is missing, as it is on Express.
 */
export function allowEmptyBodies(adapter: AbstractHttpAdapter, modules: ModulesContainer): void {
  if (adapter.getType() !== 'fastify') return;
  for (const [handler] of handlersIn(modules)) {
    if (!handler.isHttp || !declarationsOf(handler).some(({ part }) => part)) continue;
    addRouteConfig(handler.owner.prototype[handler.method], { [HAS_SCHEME]: true });
  }
  adapter.getInstance().addHook('onRoute', (route: Record<string, unknown>) => {
    if (route.method !== 'GET' && HAS_SCHEME in Object(route.config)) skipEmptyBodies(route);
  });
}
