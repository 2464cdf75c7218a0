import { Catch, Inject, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { throwError, type Observable } from 'rxjs';
import { ErrorPipeline } from '../../http/error-pipeline.js';
import { ErrorResponder } from '../../http/error-responder.js';
import type { ErrorSettings } from '../../http/error-settings.js';
import { jsonBody } from '../../http/formats/json.js';
import { ERRORS_SETTINGS } from './errors-settings.js';
import { NeedsException } from './needs-exception.js';
import { HandledErrors } from './service/handled-errors.js';

/**
 * Answers any error in the client's format. `ErrorsModule` installs it as the last resort, so
 * every filter of the app's own comes first.
 */
@Catch()
export class ErrorsFilter implements ExceptionFilter {
  private readonly responder: ErrorResponder<ArgumentsHost>;

  constructor(
    @Inject(ERRORS_SETTINGS) settings: ErrorSettings<ArgumentsHost>,
    private readonly pipeline: ErrorPipeline,
    private readonly handled: HandledErrors,
  ) {
    this.responder = new ErrorResponder(settings, pipeline);
  }

  /** Maps, answers and logs `exception`. */
  catch(exception: unknown, host: ArgumentsHost): Observable<never> | undefined {
    const thrown = NeedsException.unwrap(exception);
    const type = host.getType();
    if (type === 'rpc') return throwError(() => this.rpcErrorOf(thrown, host));
    // GraphQL owns its response, and reports what a resolver throws.
    if (type !== 'http') throw exception;
    const failure = this.responder.respond(
      thrown,
      host.getArgByIndex(0),
      host.getArgByIndex(1),
      host,
    );
    this.handled.publish(failure, host);
    return undefined;
  }

  private rpcErrorOf(thrown: unknown, host: ArgumentsHost): unknown {
    if (isRpcException(thrown)) {
      const error = thrown.getError();
      return typeof error === 'object' ? error : { status: 'error', message: error };
    }
    const failure = this.pipeline.resolve(thrown);
    this.pipeline.log(failure, 'RPC');
    this.handled.publish(failure, host);
    return jsonBody(failure.view);
  }
}

/** By its shape, since `@nestjs/microservices` is optional. */
function isRpcException(value: unknown): value is { getError(): unknown } {
  return value instanceof Error && 'getError' in value && 'initMessage' in value;
}
