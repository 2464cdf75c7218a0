import type { IncomingHttpHeaders } from 'node:http';
import type { ArgumentsHost } from '@nestjs/common';
import { throwError, type Observable } from 'rxjs';
import { isError } from '../../untrusted/is-error.js';
import { descendsFrom, isFields, read, readText, type Fields } from '../../untrusted/properties.js';
import type { ErrorPipeline } from '../../failure/error-pipeline.js';
import type { ErrorSettings } from '../../failure/error-settings.js';
import type { Channel } from '../../failure/failure.js';
import { jsonBody } from '../../failure/formats/json.js';
import { render } from '../../failure/formats/render.js';
import type { ErrorView } from '../../failure/view/error-view.js';
import {
  failAsInternal,
  isFrom,
  lacksReplyAddress,
  NESTS_FAILURE,
} from '../internals/queue-messages.js';
import { graphqlErrorOf } from './graphql-error.js';
import { grpcCallOf, grpcFailureOf, type GrpcCall } from './grpc-failure.js';
import { isEvent } from './rpc-events.js';
import type { HandledErrors } from './service/handled-errors.js';

type Occasion = Omit<Channel<unknown>, 'host' | 'reply'>;

const NO_NACK =
  'nestjs-needs cannot import @nestjs/microservices, so nackOnInternalError will not nack this message.';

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
    // The second is Mercurius's.
    if (descendsFrom(thrown, 'GraphQLError') || descendsFrom(thrown, 'ErrorWithProps')) {
      return thrown;
    }
    const [, , context, info] = host.getArgs();
    const headers = read(read(context, 'req'), 'headers') as IncomingHttpHeaders | undefined;
    const field = `${readText(read(info, 'parentType'), 'name')}.${readText(info, 'fieldName')}`;
    const occasion = { place: `GraphQL ${field}`, headers };
    const { view, body } = this.answer(thrown, host, occasion);
    return graphqlErrorOf(view, body);
  }

  /** How a microservice call fails. It is logged now, since nothing may ever subscribe to an event's. */
  rpc(thrown: unknown, host: ArgumentsHost): Observable<never> {
    const content = exceptionContent(thrown, 'RpcException');
    // Kafka's retriable exception is its own content, and its server must see it.
    if (content === thrown && content !== undefined) return failWith(thrown);
    const isUnheard = isEvent(host) || lacksReplyAddress(host);
    if (isMeantForClient(content) && !isUnheard) return failWith(rpcFailureOf(content));
    const error = isError(content) ? content : thrown;
    const call = grpcCallOf(host);
    if (call) return failWith(this.grpc(error, host, call));

    // Nobody waits for an event's outcome, so the log must tell.
    const occasion: Occasion = isUnheard
      ? { place: 'RPC event', logLevel: 'warn' }
      : { place: 'RPC' };
    const { body } = this.answer(error, host, occasion);
    const isInternal = !descendsFrom(error, 'RpcException');
    // kafkajs decides on a retry by the failure's `name` and `retriable`, which a body may have too.
    if (isUnheard && isFrom('Kafka', host)) {
      return failWith(isInternal ? { ...NESTS_FAILURE } : rpcFailureOf(content));
    }
    if (!isInternal || !isFrom('Rmq', host)) return failWith(body);
    return failAsInternal(body, host, (cause) =>
      this.external(new Error(NO_NACK, { cause }), host),
    );
  }

  /** Logs what another library's handler threw, as Nest would have. That library answers it. */
  external(thrown: unknown, host: ArgumentsHost): void {
    const place = `External ${host.getType()} handler`;
    const [failure] = this.pipeline.answer(thrown, {
      place,
      host,
      logLevel: 'warn',
      reply: () => true,
    });
    this.handled.publish(failure, host);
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

  private grpc(thrown: unknown, host: ArgumentsHost, call: GrpcCall): unknown {
    const own = exceptionContent(thrown, 'GrpcException');
    if (own) return own;
    const occasion = { place: `gRPC ${call.getPath()}`, headers: call.metadata.getMap() };
    const { view, body } = this.answer(thrown, host, occasion);
    return grpcFailureOf(call, view, body);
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
function exceptionContent(thrown: unknown, name: `${'Rpc' | 'Grpc' | 'Ws'}Exception`): unknown {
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

/** What Nest makes of the content of an `RpcException`. */
function rpcFailureOf(content: unknown): unknown {
  return isFields(content) || Array.isArray(content)
    ? content
    : { status: 'error', message: content };
}

function failWith(failure: unknown): Observable<never> {
  return throwError(() => failure);
}

function emitException(client: Socket, data: unknown): void {
  if (typeof client.readyState !== 'number') client.emit('exception', data);
  else client.send(JSON.stringify({ event: 'exception', data }));
}
