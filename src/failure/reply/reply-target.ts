import type { OutgoingHttpHeader, ServerResponse } from 'node:http';
import { read } from '../../untrusted/properties.js';

/** Where a reply is written: the little that Node, Express and Fastify can all do. */
export interface ReplyTarget {
  readonly raw: ServerResponse;
  headers(): Record<string, OutgoingHttpHeader | undefined>;
  setHeader(name: string, value: OutgoingHttpHeader): void;
  removeHeader(name: string): void;
  send(status: number, body?: string): void;
}

/** The members of Fastify's reply that are used here. */
export interface FastifyReplyLike {
  readonly raw: ServerResponse;
  readonly sent: boolean;
  getHeaders(): Record<string, OutgoingHttpHeader | undefined>;
  header(name: string, value: OutgoingHttpHeader): unknown;
  removeHeader(name: string): unknown;
  code(status: number): { send(body?: string): unknown };
}

/** Whether a value is a response of Node, Express or Fastify. */
export function isResponse(value: unknown): value is ServerResponse | FastifyReplyLike {
  return [value, read(value, 'raw')].some((it) => typeof read(it, 'setHeader') === 'function');
}

/** The target for a response. Fastify's middleware and hijacked replies have only Node's own. */
export function targetOf(response: ServerResponse | FastifyReplyLike): ReplyTarget {
  if (!('raw' in response)) return nodeTarget(response);
  return response.sent ? nodeTarget(response.raw) : fastifyTarget(response);
}

function nodeTarget(raw: ServerResponse): ReplyTarget {
  return {
    raw,
    headers: () => raw.getHeaders(),
    setHeader: (name, value) => raw.setHeader(name, value),
    removeHeader: (name) => raw.removeHeader(name),
    send(status, body) {
      raw.statusCode = status;
      if (body !== undefined && status !== 204) {
        raw.setHeader('content-length', Buffer.byteLength(body));
      }
      raw.end(body);
    },
  };
}

/** Goes through Fastify's reply, so that its `onSend` hooks, which write cookies, still run. */
function fastifyTarget(reply: FastifyReplyLike): ReplyTarget {
  return {
    raw: reply.raw,
    headers: () => reply.getHeaders(),
    setHeader(name, value) {
      // Fastify adds to this header, where it replaces any other.
      if (name === 'set-cookie') reply.removeHeader(name);
      reply.header(name, value);
    },
    removeHeader: (name) => reply.removeHeader(name),
    send: (status, body) => reply.code(status).send(body),
  };
}
