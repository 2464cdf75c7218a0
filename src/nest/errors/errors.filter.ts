import { Catch, Inject, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { Observable } from 'rxjs';
import { ErrorPipeline } from '../../failure/error-pipeline.js';
import { HttpResponder } from '../../failure/reply/http-responder.js';
import type { ErrorSettings } from '../../failure/error-settings.js';
import { isResponse } from '../../failure/reply/reply-target.js';
import { rateLimitErrorOf } from '../internals/fastify-rate-limit.js';
import { NeedsException } from './needs-exception.js';
import { HandledErrors } from './service/handled-errors.js';
import { ERRORS_SETTINGS } from './service/settings-token.js';
import { TransportResponder } from './transport-responder.js';

/**
 * Answers any error in the client's format. `ErrorsModule` installs it as the last resort, so
 * every filter of the app's own comes first. A gateway needs `@UseFilters(ErrorsFilter)`.
 */
@Catch()
export class ErrorsFilter implements ExceptionFilter {
  private readonly responder: HttpResponder<ArgumentsHost>;
  private readonly transports: TransportResponder;

  constructor(
    @Inject(ERRORS_SETTINGS) settings: ErrorSettings<ArgumentsHost>,
    pipeline: ErrorPipeline,
    private readonly handled: HandledErrors,
  ) {
    if (!pipeline) {
      throw new TypeError(
        'ErrorsFilter cannot be made with new. Import ErrorsModule.forRoot(), which installs it.',
      );
    }
    this.responder = new HttpResponder(settings, pipeline);
    this.transports = new TransportResponder(settings, pipeline, handled);
  }

  /** Maps, answers and logs `exception`. */
  catch(exception: unknown, host: ArgumentsHost): Observable<never> | undefined {
    const thrown = NeedsException.unwrap(exception);
    const type = host.getType<string>();
    if (type === 'rpc') return this.transports.rpc(thrown, host);
    if (type === 'ws') {
      this.transports.ws(thrown, host);
      return undefined;
    }
    if (type === 'graphql') throw this.transports.graphql(thrown, host);
    const [request, response] = host.getArgs();
    // Another library's context, whose way of replying is its own. Its type is `http` by default.
    if (type !== 'http' || !isResponse(response)) {
      this.transports.external(thrown, host);
      throw exception;
    }
    const error = rateLimitErrorOf(thrown, request, response) ?? thrown;
    const failure = this.responder.respond(error, request, response, host);
    this.handled.publish(failure, host);
    return undefined;
  }
}
