/** A request's headers, by lower-case name. */
export type RequestHeaders = Readonly<Record<string, string | string[] | undefined>>;

/** What the requests of Express and Fastify have in common. */
export interface ParsedRequest {
  readonly body?: unknown;
  readonly query?: unknown;
  readonly params?: unknown;
  readonly headers: RequestHeaders;
  /** Node's own request, which Fastify wraps. */
  readonly raw?: object;
}

/** An own property of something that a client sent, whatever its shape. */
export function memberOf(input: unknown, name: string): unknown {
  return typeof input === 'object' && input !== null && Object.hasOwn(input, name)
    ? (input as Record<string, unknown>)[name]
    : undefined;
}
