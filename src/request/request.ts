import type { IncomingMessage } from 'node:http';

/** A request's headers, by lower-case name. */
export type RequestHeaders = Readonly<Record<string, string | string[] | undefined>>;

/** What the requests of Express and Fastify have in common. */
export interface ParsedRequest {
  readonly body?: unknown;
  readonly query?: unknown;
  readonly params?: unknown;
  readonly headers: RequestHeaders;
  readonly url?: string;
  /** Node's own request, where this wraps it. Ask `streamOf`: Express middleware may set this too. */
  readonly raw?: object;
}

/** Gives a parsed part as its client sent it, or a `Refusal` if that cannot be known. */
export type Reader = (parsed: unknown, request: ParsedRequest) => unknown;

/** Node's own request, which that of Express is and that of Fastify wraps. */
export function streamOf(request: ParsedRequest): IncomingMessage | undefined {
  return ('rawHeaders' in request ? request : request.raw) as IncomingMessage | undefined;
}

/** Whether Fastify parsed the request. */
export function isFastify(request: ParsedRequest): boolean {
  return 'routeOptions' in request && !('rawHeaders' in request);
}

/** An own property of something that a client sent, whatever its shape. */
export function memberOf(input: unknown, name: string): unknown {
  return typeof input === 'object' && input !== null && Object.hasOwn(input, name)
    ? (input as Record<string, unknown>)[name]
    : undefined;
}
