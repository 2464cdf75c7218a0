import type { IncomingHttpHeaders } from 'node:http';
import type { ArgumentsHost } from '@nestjs/common';
import { GRPC_BODY_KEY } from '../../errors/registry/grpc-body.js';
import type { ErrorView } from '../../failure/view/error-view.js';
import { read, type Fields } from '../../untrusted/properties.js';
import { shorten } from '../../untrusted/truncate.js';

interface Metadata {
  getMap(): IncomingHttpHeaders;
  set(key: string, value: Buffer): void;
}

/** The members of grpc-js's server call that are used here. */
export interface GrpcCall {
  readonly metadata: Metadata;
  getPath(): string;
}

const [UNKNOWN, FAILED_PRECONDITION, INTERNAL] = [2, 9, 13];
const CODES: Partial<Record<number, number>> = {
  400: 3, // INVALID_ARGUMENT
  401: 16, // UNAUTHENTICATED
  403: 7, // PERMISSION_DENIED
  404: 5, // NOT_FOUND
  409: 6, // ALREADY_EXISTS
  416: 11, // OUT_OF_RANGE
  422: 3, // INVALID_ARGUMENT
  429: 8, // RESOURCE_EXHAUSTED
  499: 1, // CANCELLED
  501: 12, // UNIMPLEMENTED
  503: 14, // UNAVAILABLE
  504: 4, // DEADLINE_EXCEEDED
};

// Clients refuse trailers of over 8 KiB. The body grows by a third on its way, as base64.
const MAX_BODY_BYTES = 4096;
const MAX_DETAILS_BYTES = 1536;
const MAX_CUT_MESSAGE = 256;
const FIRST_KEPT = ['name', 'code', 'status', 'traceId', 'message', 'errors'];

/** The gRPC call that a handler serves, if any. It is the first argument of a `@GrpcStreamCall`. */
export function grpcCallOf(host: ArgumentsHost): GrpcCall | undefined {
  return host.getArgs().find((it) => typeof read(it, 'sendMetadata') === 'function');
}

/** What grpc-js sends as the call's status, with `body` in its metadata. */
export function grpcFailureOf(
  call: GrpcCall,
  { status, message }: ErrorView,
  body: Fields,
): Fields {
  const metadata = new (call.metadata.constructor as new () => Metadata)();
  metadata.set(GRPC_BODY_KEY, Buffer.from(JSON.stringify(withinLimit(body))));
  return { code: codeOf(status), message: detailsOf(message), metadata };
}

function codeOf(status: number): number {
  if (status < 400) return UNKNOWN;
  return CODES[status] ?? (status < 500 ? FAILED_PRECONDITION : INTERNAL);
}

/** It travels percent-encoded, which a lone surrogate cannot be. */
function detailsOf(message: string): string {
  let details = Buffer.from(shorten(message, MAX_DETAILS_BYTES)).toString();
  while (encodeURI(details).length > MAX_DETAILS_BYTES) {
    details = shorten(details, details.length / 2);
  }
  return details;
}

/** Keeps what tells the error's class, then the first of its `errors`, then each member that fits. */
function withinLimit(body: Fields): Fields {
  if (fits(body)) return body;
  let kept: Fields = {};
  for (const key of new Set([...FIRST_KEPT, ...Object.keys(body)])) {
    let value = body[key];
    if (key === 'message' && typeof value === 'string') value = shorten(value, MAX_CUT_MESSAGE);
    while (key === 'errors' && Array.isArray(value) && value.length > 0) {
      if (fits({ ...kept, errors: value })) break;
      value = value.slice(0, value.length / 2);
    }
    const grown = { ...kept, [key]: value };
    if (fits(grown)) kept = grown;
  }
  return kept;
}

function fits(body: Fields): boolean {
  return Buffer.byteLength(JSON.stringify(body)) <= MAX_BODY_BYTES;
}
