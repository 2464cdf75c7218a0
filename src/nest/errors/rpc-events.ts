import type { ArgumentsHost, ExecutionContext } from '@nestjs/common';
import { isFields } from '../../untrusted/properties.js';
import { isEventHandler } from '../internals/message-handlers.js';

/** The contexts of events, since a filter is not told which handler failed. */
const events = new WeakSet<object>();

/** Remembers that a microservice's handler is about to get an event, if it is. */
export function noteEvent(context: ExecutionContext): void {
  const rpcContext: unknown = context.getType() === 'rpc' && context.getArgByIndex(1);
  if (isFields(rpcContext) && isEventHandler(context.getHandler())) events.add(rpcContext);
}

/** Whether a microservice is handling an event, which gets no reply. */
export function isEvent(host: ArgumentsHost): boolean {
  return events.has(host.getArgByIndex(1));
}
