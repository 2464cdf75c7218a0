import { Injectable } from '@nestjs/common';
import * as keys from '@nestjs/common/constants.js';
import { ApplicationConfig, DiscoveryService, HttpAdapterHost } from '@nestjs/core';
import { interceptReturnedErrors, throwIfError } from './returned-error.interceptor.js';

/** How Nest's parameter metadata keys `@Res()` and `@Next()`. */
const OWN_RESPONSE = /^[12]:/;

/**
 * Makes an `Error` that a handler returns count as thrown. An interceptor on every route would
 * cost half as much again as an empty route does, so most results are checked where this app's
 * adapter is handed them. Only a route whose result goes elsewhere first gets an interceptor.
 */
@Injectable()
export class ReturnedErrors {
  constructor(
    private readonly adapterHost: HttpAdapterHost,
    private readonly config: ApplicationConfig,
    private readonly discovery: DiscoveryService,
  ) {}

  /** Runs once the app's global interceptors are known, and before its routes are built. */
  attach(): void {
    this.watchAdapter();
    interceptReturnedErrors(this.discovery.getControllers(), (controller, name) =>
      this.needsInterceptor(controller, name),
    );
  }

  private watchAdapter(): void {
    const adapter = this.adapterHost.httpAdapter;
    const reply = adapter.reply.bind(adapter);
    // A filter that replies with an error as the body gives a status; a route gives none.
    adapter.reply = (response, body, status) =>
      reply(response, status === undefined ? throwIfError(body) : body, status);
  }

  private needsInterceptor(controller: Function, name: string): boolean {
    const handler: object = controller.prototype[name];
    if (!Reflect.hasMetadata(keys.PATH_METADATA, handler)) return false;
    const parameters = Reflect.getMetadata(keys.ROUTE_ARGS_METADATA, controller, name) ?? {};
    return (
      Reflect.hasMetadata(keys.INTERCEPTORS_METADATA, handler) ||
      Reflect.hasMetadata(keys.INTERCEPTORS_METADATA, controller) ||
      this.config.getGlobalInterceptors().length > 0 ||
      this.config.getGlobalRequestInterceptors().length > 0 ||
      Reflect.hasMetadata(keys.RENDER_METADATA, handler) ||
      Reflect.hasMetadata(keys.REDIRECT_METADATA, handler) ||
      Object.keys(parameters).some((key) => OWN_RESPONSE.test(key))
    );
  }
}
