import type { OutgoingHttpHeader, ServerResponse } from 'node:http';

/** Where a reply is written: the little that Node, Express and Fastify can all do. */
export interface ReplyTarget {
  readonly raw: ServerResponse;
  headers(): Record<string, OutgoingHttpHeader | undefined>;
  setHeader(name: string, value: OutgoingHttpHeader): void;
  removeHeader(name: string): void;
  send(status: number, body: string): void;
}

/** The members of Fastify's reply that are used here. */
export interface FastifyReplyLike {
  readonly raw: ServerResponse;
  readonly sent: boolean;
  getHeaders(): Record<string, OutgoingHttpHeader | undefined>;
  header(name: string, value: OutgoingHttpHeader): unknown;
  removeHeader(name: string): unknown;
  code(status: number): { send(body: string): unknown };
}

/** The target for a response. Fastify's middleware and hijacked replies have only Node's own. */
export function targetOf(response: ServerResponse | FastifyReplyLike): ReplyTarget {
  if (!('raw' in response)) return new NodeTarget(response);
  return response.sent ? new NodeTarget(response.raw) : new FastifyTarget(response);
}

class NodeTarget implements ReplyTarget {
  constructor(readonly raw: ServerResponse) {}

  headers(): Record<string, OutgoingHttpHeader | undefined> {
    return this.raw.getHeaders();
  }

  setHeader(name: string, value: OutgoingHttpHeader): void {
    this.raw.setHeader(name, value);
  }

  removeHeader(name: string): void {
    this.raw.removeHeader(name);
  }

  send(status: number, body: string): void {
    this.raw.statusCode = status;
    if (status !== 204) this.raw.setHeader('content-length', Buffer.byteLength(body));
    this.raw.end(body);
  }
}

/** Goes through Fastify's reply, so that its `onSend` hooks, which write cookies, still run. */
class FastifyTarget implements ReplyTarget {
  readonly raw: ServerResponse;

  constructor(private readonly reply: FastifyReplyLike) {
    this.raw = reply.raw;
  }

  headers(): Record<string, OutgoingHttpHeader | undefined> {
    return this.reply.getHeaders();
  }

  setHeader(name: string, value: OutgoingHttpHeader): void {
    // Fastify adds to this header, where it replaces any other.
    if (name === 'set-cookie') this.reply.removeHeader(name);
    this.reply.header(name, value);
  }

  removeHeader(name: string): void {
    this.reply.removeHeader(name);
  }

  send(status: number, body: string): void {
    this.reply.code(status).send(body);
  }
}
