// Relies on how Nest's Kafka and RabbitMQ servers treat a failure. A filter is not told whether
// anyone waits for a reply, and `nackOnInternalError` acts only on an object that Nest's own filter made.
import { IntrinsicException, type ArgumentsHost, type RpcExceptionFilter } from '@nestjs/common';
import { catchError, defer, mergeMap, throwError, type Observable } from 'rxjs';
import type { OnCrash } from '../../failure/error-log.js';
import { define, descendsFrom, read, type Fields } from '../../untrusted/properties.js';

/** What Nest's own filter fails with, for anything but an `RpcException`. */
export const NESTS_FAILURE = { status: 'error', message: 'Internal server error' } as const;

/** Whether a microservice is handling a message from this broker. */
export function isFrom(broker: 'Kafka' | 'Rmq', host: ArgumentsHost): boolean {
  return descendsFrom(host.getArgByIndex(1), `${broker}Context`);
}

/** Whether a message says nowhere to reply to. Other transports do not show that to a handler. */
export function lacksReplyAddress(host: ArgumentsHost): boolean {
  const message = (): unknown => host.getArgByIndex(1).getMessage();
  if (isFrom('Rmq', host)) return !read(read(message(), 'properties'), 'replyTo');
  if (!isFrom('Kafka', host)) return false;
  const headers = read(message(), 'headers');
  return !read(headers, 'kafka_correlationId') || !read(headers, 'kafka_replyTopic');
}

/** Fails with `body`, written into the object that Nest's filter makes of an unknown error. */
export function failAsInternal(
  body: Fields,
  host: ArgumentsHost,
  onCrash: OnCrash,
): Observable<never> {
  return defer(() => nestsFilter().catch(onCrash)).pipe(
    // Nest logs no IntrinsicException, and the real error has been logged already.
    mergeMap((filter) => filter?.catch(new IntrinsicException(), host) ?? throwError(() => ({}))),
    catchError((failure: Fields) => {
      for (const key of Object.keys(failure)) delete failure[key];
      for (const [key, value] of Object.entries(body)) define(failure, key, value, true);
      return throwError(() => failure);
    }),
  ) as Observable<never>;
}

async function nestsFilter(): Promise<RpcExceptionFilter> {
  // The cast keeps tsc from looking for an optional package.
  const { BaseRpcExceptionFilter } = await import('@nestjs/microservices' as string);
  return new BaseRpcExceptionFilter();
}
