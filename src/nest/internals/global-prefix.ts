// Relies on the form in which Nest keeps the routes that the global prefix leaves out. No public API
// gives the path at which a route is served.
import { RequestMethod } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';

const WITH_GET = [RequestMethod.GET, RequestMethod.ALL, -1];

/** The global prefix of a GET route; empty if it has none. */
export function prefixOf(config: ApplicationConfig, route: string): string {
  const { exclude = [] } = config.getGlobalPrefixOptions();
  const isLeftOut = exclude.some(
    (it) => WITH_GET.includes(it.requestMethod) && it.pathRegex.test(route),
  );
  return isLeftOut ? '' : config.getGlobalPrefix();
}
