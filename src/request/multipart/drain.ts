import type { IncomingMessage, ServerResponse } from 'node:http';
import { finished } from 'node:stream';

const MOST_DRAINED_BYTES = 32 * 1024 ** 2;
const LONGEST_WAIT_MS = 5000;
/** How long a client that is cut off has to read its reply. */
const GRACE_MS = 1000;

/**
 * Reads past the rest of a refused body, since many clients see no reply until they have sent it
 * all. One with more than a bound is cut off after its reply. Settles when the reply may be sent.
 */
export async function drain(
  request: IncomingMessage,
  response: ServerResponse,
  received: number,
): Promise<void> {
  if (request.readableEnded || request.destroyed) return;
  const cutOff = (): void => {
    request.pause();
    finished(response, () => setTimeout(() => request.socket?.destroy(), GRACE_MS).unref());
  };
  if (Number(request.headers['content-length']) - received > MOST_DRAINED_BYTES) return cutOff();

  return new Promise((resolve) => {
    // Node closes such a connection along with the reply, so that has to wait.
    const timer = response.shouldKeepAlive ? resolve() : setTimeout(resolve, LONGEST_WAIT_MS);
    const settle = (): void => {
      if (timer) clearTimeout(timer);
      resolve();
    };
    let drained = 0;
    const count = (chunk: Buffer): void => {
      if ((drained += chunk.length) <= MOST_DRAINED_BYTES) return;
      request.off('data', count);
      cutOff();
      settle();
    };
    finished(request, settle);
    request.on('data', count).resume();
  });
}
