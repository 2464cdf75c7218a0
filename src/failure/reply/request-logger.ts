import type { ServerResponse } from 'node:http';
import type { Failure } from '../failure.js';
import { recordOf } from '../view/masked-record.js';

/**
 * Shows pino-http a logged error, which it reads from `err` of a response that it gave a `log`.
 * It gets the masked record, since it would print every property of the error itself.
 */
export function tellRequestLogger(
  response: ServerResponse,
  { error, original, view, logLevel }: Failure,
  redact: readonly string[] | undefined,
): void {
  if (!logLevel || !('log' in response)) return;
  // With no constructor to name, pino takes the error's `type` from its `name`.
  const err: object = Object.assign(Object.create(null), recordOf(error, original, redact), {
    traceId: view.traceId,
  });
  Reflect.set(response, 'err', err);
}
