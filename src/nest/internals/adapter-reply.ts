// Relies on the router handing a route's result to `adapter.reply` with no status, and on the metadata
// of routes whose result goes elsewhere first. The public way, an interceptor on every route, would
// cost half as much again as an empty route does.
import type { HttpServer } from '@nestjs/common';
import * as keys from '@nestjs/common/constants.js';
import type { ApplicationConfig } from '@nestjs/core';
import { interceptorsOf } from './handler-interceptors.js';
import { checkMasking } from './masking-check.js';
import { isMessageHandler } from './message-handlers.js';
import { isRoute } from './route-metadata.js';

/** How Nest's parameter metadata keys `@Res()` and `@Next()`. */
const OWN_RESPONSE = /^[12]:/;

/** Passes each result that this adapter is to send through `check`. */
export function watchResults(adapter: HttpServer, check: (result: unknown) => unknown): void {
  checkMasking(typeof adapter.reply === 'function', 'see what routes return');
  const reply = adapter.reply.bind(adapter);
  // A filter that replies with an error as the body gives a status; a route gives none.
  adapter.reply = (response, body, status) =>
    reply(response, status === undefined ? check(body) : body, status);
}

/** Whether a method is a route whose result `watchResults` would see too late, or never. */
export function isUnwatched(config: ApplicationConfig, owner: Function, name: string): boolean {
  const handler: object = owner.prototype[name];
  if (!Reflect.hasMetadata(keys.PATH_METADATA, handler)) return false;
  if ('~throwsErrors' in (interceptorsOf(handler).at(-1) ?? {})) return false;
  return (
    Reflect.hasMetadata(keys.INTERCEPTORS_METADATA, handler) ||
    Reflect.hasMetadata(keys.INTERCEPTORS_METADATA, owner) ||
    config.getGlobalInterceptors().length > 0 ||
    config.getGlobalRequestInterceptors().length > 0 ||
    Reflect.hasMetadata(keys.RENDER_METADATA, handler) ||
    Reflect.hasMetadata(keys.REDIRECT_METADATA, handler) ||
    takesResponse(owner, name)
  );
}

/** What Nest does with a method's result. */
export function whereResultGoes(
  owner: Function,
  name: string,
): 'reply' | 'response' | 'events' | 'template' | 'redirect' | 'nowhere' | 'elsewhere' {
  const has = (key: string): boolean => Reflect.hasMetadata(key, owner.prototype[name]);
  if (!isRoute(owner.prototype[name]) || isMessageHandler(owner, name)) return 'elsewhere';
  if (has(keys.SSE_METADATA)) return 'events';
  if (has(keys.RENDER_METADATA)) return 'template';
  if (has(keys.REDIRECT_METADATA)) return 'redirect';
  const status = Reflect.getMetadata(keys.HTTP_CODE_METADATA, owner.prototype[name]);
  if ([204, 205, 304].includes(status)) return 'nowhere';
  const passesThrough = Reflect.getMetadata(keys.RESPONSE_PASSTHROUGH_METADATA, owner, name);
  return takesResponse(owner, name) && !passesThrough ? 'response' : 'reply';
}

function takesResponse(owner: Function, name: string): boolean {
  const parameters = Reflect.getMetadata(keys.ROUTE_ARGS_METADATA, owner, name) ?? {};
  return Object.keys(parameters).some((key) => OWN_RESPONSE.test(key));
}
