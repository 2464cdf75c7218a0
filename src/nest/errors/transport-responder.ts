import type { IncomingHttpHeaders } from 'node:http';
import type { ArgumentsHost } from '@nestjs/common';
import { isError } from '../../untrusted/is-error.js';
import { descendsFrom, isFields, read, readText, type Fields } from '../../untrusted/properties.js';
import type { ErrorPipeline } from '../../failure/error-pipeline.js';
import type { ErrorSettings } from '../../failure/error-settings.js';
import type { Channel } from '../../failure/failure.js';
import { jsonBody } from '../../failure/formats/json.js';
import { render } from '../../failure/formats/render.js';
import type { ErrorView } from '../../failure/view/error-view.js';
import { graphqlErrorOf } from './graphql-error.js';
import { isEvent } from './returned-error.interceptor.js';
import type { HandledErrors } from './service/handled-errors.js';

type Occasion = Omit<Channel<unknown>, 'host' | 'reply'>;

/** A client of `ws`, which has a `readyState`, or of socket.io. */
interface Socket {
  readonly readyState?: unknown;
  send(text: string): void;
  emit(event: string, data: unknown): void;
}

/** Answers errors beyond HTTP, with the JSON body that an HTTP client would get. */
export class TransportResponder {
  constructor(
    private readonly settings: ErrorSettings<ArgumentsHost>,
    private readonly pipeline: ErrorPipeline,
    private readonly handled: HandledErrors,
  ) {}

  /** What a resolver is to throw. */
  graphql(thrown: unknown, host: ArgumentsHost): unknown {
    if (descendsFrom(thrown, 'GraphQLError')) return thrown;
    const [, , context, info] = host.getArgs();
    const headers = read(read(context, 'req'), 'headers') as IncomingHttpHeaders | undefined;
    const field = `${readText(read(info, 'parentType'), 'name')}.${readText(info, 'fieldName')}`;
    const occasion = { place: `GraphQL ${field}`, headers };
    const { view, body } = this.answer(thrown, host, occasion);
    return graphqlErrorOf(view, body);
  }

  /** What a microservice call is to fail with. */
  rpc(thrown: unknown, host: ArgumentsHost): unknown {
    const content = exceptionContent(thrown, 'RpcException');
    // Kafka's retriable exception is its own content, and its server must see it.
    if (content === thrown && content !== undefined) return thrown;
    const isUnheard = isEvent(host);
    if (isMeantForClient(content) && !isUnheard) {
      return isFields(content) || Array.isArray(content)
        ? content
        : { status: 'error', message: content };
    }
    // Nobody waits for an event's outcome, so the log must tell.
    const occasion: Occasion = isUnheard
      ? { place: 'RPC event', logLevel: 'warn' }
      : { place: 'RPC' };
    return this.answer(isError(content) ? content : thrown, host, occasion).body;
  }

  /** Sends a gateway's client the `exception` event. */
  ws(thrown: unknown, host: ArgumentsHost): void {
    const ws = host.switchToWs();
    const content = exceptionContent(thrown, 'WsException');
    const pattern = ws.getPattern();
    let unanswered = isError(content) ? content : thrown;
    if (isMeantForClient(content)) {
      const cause = { pattern, data: ws.getData() };
      const own =
        typeof content === 'object' ? content : { status: 'error', message: content, cause };
      try {
        return emitException(ws.getClient(), own);
      } catch (crash) {
        unanswered = crash;
      }
    }
    const { body } = this.answer(unanswered, host, { place: `WS ${pattern}` });
    try {
      emitException(ws.getClient(), body);
    } catch {
      // The socket is gone, and the error is logged.
    }
  }

  /** Makes the body, logs the failure and tells `handled$`. On Nest 11 a throw would hang a caller. */
  private answer(
    thrown: unknown,
    host: ArgumentsHost,
    occasion: Occasion,
  ): { view: ErrorView; body: Fields } {
    // A problem document is HTTP's own format.
    const settings = { ...this.settings, problem: false };
    const [failure, json] = this.pipeline.answer<unknown>(thrown, {
      ...occasion,
      host,
      reply: (attempt, onCrash) =>
        JSON.parse(render(attempt, 'json', settings, host, onCrash).body),
    });
    this.handled.publish(failure, host);
    // A caller would take `null` or `''` for a success.
    return { view: failure.view, body: isFields(json) ? json : jsonBody(failure.view) };
  }
}

/** The text, object or error that the app put in a transport's own exception, if `thrown` is one. */
function exceptionContent(thrown: unknown, name: 'RpcException' | 'WsException'): unknown {
  try {
    return descendsFrom(thrown, name) ? (thrown as { getError(): unknown }).getError() : undefined;
  } catch {
    return undefined;
  }
}

/** An error inside an exception would be sent with all its properties, so it is answered as if thrown. */
function isMeantForClient(content: unknown): boolean {
  return content !== undefined && content !== null && !isError(content);
}

function emitException(client: Socket, data: unknown): void {
  if (typeof client.readyState !== 'number') client.emit('exception', data);
  else client.send(JSON.stringify({ event: 'exception', data }));
}
