import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import type { ErrorPipeline } from '../error-pipeline.js';
import type { ErrorSettings } from '../error-settings.js';
import type { Failure } from '../failure.js';
import { FormatPicker } from '../formats/negotiation.js';
import { render } from '../formats/render.js';
import { targetOf, type FastifyReplyLike, type ReplyTarget } from './reply-target.js';
import { tellRequestLogger } from './request-logger.js';
import { writeReply } from './write-reply.js';
import { traceIdOf } from '../trace-id.js';

/** A request of Node, Express or Fastify. */
export interface RequestLike {
  readonly headers: IncomingHttpHeaders;
  readonly method?: string;
  readonly url?: string;
  readonly originalUrl?: string;
}

/** Answers errors over HTTP. `Host` is what the app's hooks are given. */
export class HttpResponder<Host> {
  private readonly formats = new FormatPicker();

  constructor(
    private readonly settings: ErrorSettings<Host>,
    private readonly pipeline: ErrorPipeline,
  ) {}

  /** Replies to `request` with `thrown`, and logs it. Never throws, and never leaves it open. */
  respond(
    thrown: unknown,
    request: RequestLike,
    response: ServerResponse | FastifyReplyLike,
    host: Host,
  ): Failure {
    const target = targetOf(response);
    const failure = this.pipeline.resolve(thrown, traceIdOf(request.headers), target.raw.req);
    // A failed try has fallen back to a plain 500, which may yet go out.
    const isSent =
      !target.raw.headersSent &&
      (this.trySending(failure, request, target, host) ||
        this.trySending(failure, request, target, host));
    if (!isSent) {
      // The client will never hear of this error, so the log must.
      failure.logLevel ||= 'error';
      // Ending the response would pass a broken download off as a whole one.
      if (!target.raw.writableEnded) target.raw.destroy();
    }
    if (failure.logLevel || failure.crashes.length > 0) {
      this.pipeline.log(failure, routeOf(request));
    }
    tellRequestLogger(target.raw, failure, this.settings.redact);
    return failure;
  }

  private trySending(
    failure: Failure,
    request: RequestLike,
    target: ReplyTarget,
    host: Host,
  ): boolean {
    try {
      const format = this.formats.pick(request.headers.accept);
      const rendered = render(failure, format, this.settings, host);
      writeReply(target, failure.view, rendered, failure.onCrash);
      return true;
    } catch (crash) {
      failure.fallBack(crash);
      return false;
    }
  }
}

/** The method and path. The query is left out, since it may hold secrets. */
function routeOf({ method, originalUrl, url = '' }: RequestLike): string {
  const [path = ''] = (originalUrl ?? url).split('?', 1);
  return `${method} ${path}`;
}
