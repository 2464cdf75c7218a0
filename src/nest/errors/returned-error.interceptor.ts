import { Inject, Injectable, Optional } from '@nestjs/common';
import type { ArgumentsHost, CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import { isError } from '../../untrusted/is-error.js';
import { isFields } from '../../untrusted/properties.js';
import { ERRORS_SETTINGS } from '../../failure/error-settings.js';
import { isEventHandler } from '../internals/message-handlers.js';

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

/** Makes a returned error count as thrown. Metadata is process-wide, so it asks if the app wants that. */
@Injectable()
export class ReturnedErrorInterceptor implements NestInterceptor {
  constructor(@Optional() @Inject(ERRORS_SETTINGS) private readonly isActive?: unknown) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    if (!this.isActive) return next.handle();
    const rpcContext: unknown = context.getType() === 'rpc' && context.getArgByIndex(1);
    if (isFields(rpcContext) && isEventHandler(context.getHandler())) events.add(rpcContext);
    return next.handle().pipe(map(throwIfError));
  }
}
