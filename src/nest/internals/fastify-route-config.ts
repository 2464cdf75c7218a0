// Relies on the metadata key that `@RouteConfig` sets, the one way to mark a route that reaches
// Fastify. The decorator itself is in @nestjs/platform-fastify, which an Express app does not have.
const ROUTE_CONFIG = '__fastify_route_config__';

/** Adds to the `config` that Fastify is given for a handler's routes. */
export function addRouteConfig(method: object, config: object): void {
  const joined = { ...Reflect.getMetadata(ROUTE_CONFIG, method), ...config };
  Reflect.defineMetadata(ROUTE_CONFIG, joined, method);
}
