import type { IncomingMessage } from 'node:http';
import { BaseError } from '../../errors/base/base-error.js';
import { isErrorStatus } from '../../errors/base/members.js';
import { Http400Error } from '../../errors/http-errors.js';
import { isError } from '../../untrusted/is-error.js';
import { read, readText } from '../../untrusted/properties.js';
import { whyJsonWasRefused } from '../../untrusted/refused-json.js';
import { BODIES } from '../../words/reply-words.js';
import { uploadErrorOf } from './upload-errors.js';

/** Nest's `HttpException`, by its shape: this layer also serves apps that have no Nest. */
export interface HttpExceptionLike extends Error {
  readonly errorCode?: unknown;
  getStatus(): number;
  getResponse(): unknown;
}

/** What the error of an HTTP library asks for. */
interface FrameworkReply {
  readonly status: number;
  readonly exposed: boolean;
  readonly headers?: Record<string, unknown>;
}

interface FrameworkFields extends Error {
  code?: unknown;
  status?: unknown;
  statusCode?: unknown;
  expose?: unknown;
  headers?: Record<string, unknown>;
  isBoom?: unknown;
  output?: { statusCode?: unknown; headers?: Record<string, unknown> };
}

/** V8's messages for bad JSON, most of which quote it, and Fastify's. Nest 11 passes on nothing else. */
const BAD_JSON = [
  /^(?:Unexpected token .*|".*") is not valid JSON$/s,
  /^(?:Unexpected|Expected|Unterminated|Bad|No number|Exponent) .* JSON at position \d/s,
  /^Unexpected end of JSON input$/,
  /^Body is not valid JSON but content-type/,
];

/** Whether `error` is an `HttpException`. `initMessage` tells it from an SDK's error with like getters. */
export function isHttpException(error: Error): error is HttpExceptionLike {
  return 'getStatus' in error && 'getResponse' in error && 'initMessage' in error;
}

/**
 * The reply that an error of http-errors (body-parser's too), Boom, multer, Express or Fastify asks for.
 * A `statusCode` alone is not enough: an SDK's error has one, and it is another server's status.
 */
export function frameworkReplyOf(error: FrameworkFields): FrameworkReply | undefined {
  const { statusCode: status, headers } = (error.isBoom === true && error.output) || error;
  if (error.name === 'URIError' && error.status === 400) return { status: 400, exposed: true };
  if (error.name === 'MulterError' && error.code !== 'STREAM_DESTROYED') {
    return { status: error.code === 'LIMIT_FILE_SIZE' ? 413 : 400, exposed: true };
  }
  const isKnown =
    error.isBoom === true ||
    (typeof error.expose === 'boolean' && error.status === status) ||
    (typeof error.code === 'string' && error.code.startsWith('FST_')) ||
    error.name === 'FastifyError';
  if (!isKnown || !isErrorStatus(status)) return undefined;
  return { status, headers, exposed: status < 500 && error.expose !== false };
}

/** The error to answer for `thrown`. A JSON parser's is replaced, so that nothing can quote the body. */
export function originalOf(thrown: unknown, request?: IncomingMessage): unknown {
  if (!isError(thrown) || thrown instanceof BaseError) return thrown;
  const badJson = read(thrown, 'statusCode') === 400 && badJsonOf(thrown);
  if (badJson && isJsonParsers(thrown)) return badJson;
  return (request && uploadErrorOf(thrown, request)) ?? thrown;
}

/** The 400 to answer in place of `error`, if that has the words of a JSON parser. */
export function badJsonOf(error: Error): Error | undefined {
  if (!BAD_JSON.some((pattern) => pattern.test(error.message))) return undefined;
  const reason = whyJsonWasRefused(readText(error, 'body'));
  return new Http400Error(reason ?? BODIES.bodyNotJson);
}

/** Whether `error` is what body-parser or Fastify makes of a body that it cannot parse. */
export function isJsonParsers(error: unknown): boolean {
  const isBodyParsers = readText(error, 'type') === 'entity.parse.failed';
  return isBodyParsers || readText(error, 'code') === 'FST_ERR_CTP_INVALID_JSON_BODY';
}
