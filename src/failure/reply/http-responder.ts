import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import type { ErrorPipeline } from '../error-pipeline.js';
import type { ErrorSettings } from '../error-settings.js';
import type { Failure } from '../failure.js';
import { FormatPicker } from '../formats/negotiation.js';
import { render } from '../formats/render.js';
import { targetOf, type FastifyReplyLike } from './reply-target.js';
import { tellRequestLogger } from './request-logger.js';
import { writeReply } from './write-reply.js';

/** A request of Node, Express or Fastify. */
export interface RequestLike {
  readonly headers: IncomingHttpHeaders;
  readonly method?: string;
  readonly url?: string;
  readonly originalUrl?: string;
}

/** Answers errors over HTTP. `Host` is what the app's hooks are given. */
export class HttpResponder<Host> {
  private readonly formats: FormatPicker;

  constructor(
    private readonly settings: ErrorSettings<Host>,
    private readonly pipeline: ErrorPipeline,
  ) {
    this.formats = new FormatPicker(settings.formats);
  }

  /** Replies to `request` with `thrown`, and logs it. Never throws, and never leaves it open. */
  respond(
    thrown: unknown,
    request: RequestLike,
    response: ServerResponse | FastifyReplyLike,
    host: Host,
  ): Failure {
    const target = targetOf(response);
    const [failure, isSent] = this.pipeline.answer(thrown, {
      place: routeOf(request),
      host,
      headers: request.headers,
      request: target.raw.req,
      reply: (attempt, onCrash) => {
        if (target.raw.headersSent) return undefined;
        const format = this.formats.pick(request.headers.accept);
        const rendered = render(attempt, format, this.settings, host, onCrash);
        writeReply(target, attempt.view, rendered, onCrash, attempt.words.tag);
        return true;
      },
    });
    // Ending the response would pass a broken download off as a whole one.
    if (!isSent && !target.raw.writableEnded) target.raw.destroy();
    tellRequestLogger(target.raw, failure, this.settings.redact);
    return failure;
  }
}

/** The method and path. The query is left out, since it may hold secrets. */
function routeOf({ method, originalUrl, url = '' }: RequestLike): string {
  const [path = ''] = (originalUrl ?? url).split('?', 1);
  return `${method} ${path}`;
}
