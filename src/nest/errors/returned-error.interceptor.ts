import { Inject, Injectable, Optional } from '@nestjs/common';
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import { isError } from '../../untrusted/is-error.js';
import { noteEvent } from './rpc-events.js';
import { ERRORS_SETTINGS } from './service/settings-token.js';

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
    noteEvent(context);
    return next.handle().pipe(map(throwIfError));
  }
}
