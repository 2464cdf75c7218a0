import {
  Inject,
  Injectable,
  Optional,
  UseInterceptors,
  type CallHandler,
  type NestInterceptor,
} from '@nestjs/common';
import * as keys from '@nestjs/common/constants.js';
import {
  ApplicationConfig,
  DiscoveryService,
  HttpAdapterHost,
  MetadataScanner,
} from '@nestjs/core';
import { map, type Observable } from 'rxjs';
import { isError } from '../../errors/is-error.js';
import { ERRORS_SETTINGS } from './errors-settings.js';

/** How Nest's parameter metadata keys `@Res()` and `@Next()`. */
const OWN_RESPONSE = /^[12]:/;

/** Route metadata is process-wide, so this does nothing in an app that has no `ErrorsModule`. */
@Injectable()
class ReturnedErrorInterceptor implements NestInterceptor {
  constructor(@Optional() @Inject(ERRORS_SETTINGS) private readonly isActive?: unknown) {}

  intercept(_context: unknown, next: CallHandler): Observable<unknown> {
    return this.isActive ? next.handle().pipe(map(throwIfError)) : next.handle();
  }
}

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
    private readonly scanner: MetadataScanner,
  ) {}

  /** Runs once the app's global interceptors are known, and before its routes are built. */
  attach(): void {
    this.watchAdapter();
    const useValue = new ReturnedErrorInterceptor(true);
    for (const { metatype: controller, host } of this.discovery.getControllers()) {
      if (!controller) continue;
      host?.addInjectable({ provide: ReturnedErrorInterceptor, useValue }, 'interceptor');
      for (const name of this.scanner.getAllMethodNames(controller.prototype)) {
        if (!this.needsInterceptor(controller, name)) continue;
        // Added last, it is the innermost.
        const descriptor = { value: controller.prototype[name] };
        UseInterceptors(ReturnedErrorInterceptor)(controller.prototype, name, descriptor);
      }
    }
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
    const own: unknown[] = Reflect.getMetadata(keys.INTERCEPTORS_METADATA, handler) ?? [];
    const isRoute = Reflect.hasMetadata(keys.PATH_METADATA, handler);
    if (!isRoute || own.includes(ReturnedErrorInterceptor)) return false;
    const parameters = Reflect.getMetadata(keys.ROUTE_ARGS_METADATA, controller, name) ?? {};
    return (
      own.length > 0 ||
      Reflect.hasMetadata(keys.INTERCEPTORS_METADATA, controller) ||
      this.config.getGlobalInterceptors().length > 0 ||
      this.config.getGlobalRequestInterceptors().length > 0 ||
      Reflect.hasMetadata(keys.RENDER_METADATA, handler) ||
      Reflect.hasMetadata(keys.REDIRECT_METADATA, handler) ||
      Object.keys(parameters).some((key) => OWN_RESPONSE.test(key))
    );
  }
}

/** Gives back a handler's result, unless it is an error. */
export function throwIfError(result: unknown): unknown {
  if (isError(result)) throw result;
  return result;
}
