import {
  Inject,
  Injectable,
  Optional,
  UseInterceptors,
  type ArgumentsHost,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import { MetadataScanner, type DiscoveryService } from '@nestjs/core';
import { map, type Observable } from 'rxjs';
import { isError } from '../../untrusted/is-error.js';
import { isFields } from '../../untrusted/properties.js';
import { ERRORS_SETTINGS } from '../../failure/error-settings.js';

// What @nestjs/microservices writes on a handler. The ecosystem tests hold it to both majors.
export const RPC_KIND = 'microservices:handler_type';
const RPC_EVENT = 2;

/** The contexts of events, since a filter is not told which handler failed. */
const events = new WeakSet<object>();

/** Whether a microservice is handling an event, which gets no reply. */
export function isEvent(host: ArgumentsHost): boolean {
  return events.has(host.getArgByIndex(1));
}

/** Gives back a handler's result, unless it is an error. */
export function throwIfError(result: unknown): unknown {
  if (isError(result)) throw result;
  return result;
}

/** Handler metadata is process-wide, so this does nothing in an app that has no `ErrorsModule`. */
@Injectable()
class ReturnedErrorInterceptor implements NestInterceptor {
  constructor(@Optional() @Inject(ERRORS_SETTINGS) private readonly isActive?: unknown) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    if (!this.isActive) return next.handle();
    if (context.getType() === 'rpc') noteEvent(context);
    return next.handle().pipe(map(throwIfError));
  }
}

function noteEvent(context: ExecutionContext): void {
  const rpcContext: unknown = context.getArgByIndex(1);
  const kind: unknown = Reflect.getMetadata(RPC_KIND, context.getHandler());
  if (kind === RPC_EVENT && isFields(rpcContext)) events.add(rpcContext);
}

/** Makes an error that the chosen methods return count as thrown, before any other interceptor sees it. */
export function interceptReturnedErrors(
  wrappers: ReturnType<DiscoveryService['getControllers']>,
  isChosen: (owner: Function, method: string) => boolean,
): void {
  const scanner = new MetadataScanner();
  const useValue = new ReturnedErrorInterceptor(true);
  for (const { metatype: owner, host } of wrappers) {
    if (!owner?.prototype) continue;
    for (const method of scanner.getAllMethodNames(owner.prototype)) {
      const value: object = owner.prototype[method];
      const own: unknown[] = Reflect.getMetadata(INTERCEPTORS_METADATA, value) ?? [];
      // Another app in this process may have added it.
      const isThere = own.includes(ReturnedErrorInterceptor);
      if (!isThere && !isChosen(owner, method)) continue;
      host?.addInjectable({ provide: ReturnedErrorInterceptor, useValue }, 'interceptor');
      // Added last, it is the innermost.
      if (!isThere) UseInterceptors(ReturnedErrorInterceptor)(owner.prototype, method, { value });
    }
  }
}
