import type { IncomingMessage } from 'node:http';
import { BaseError } from '../../errors/base/base-error.js';
import { isErrorStatus } from '../../errors/base/members.js';
import {
  Http400Error,
  Http500Error,
  httpErrorClass,
  reasonPhrase,
} from '../../errors/http-errors.js';
import { framesOf } from '../../errors/base/stack.js';
import { isError } from '../../untrusted/is-error.js';
import { readText } from '../../untrusted/properties.js';
import { whyJsonWasRefused } from '../../untrusted/refused-json.js';
import { uploadErrorOf } from './upload-errors.js';

/** Nest's `HttpException`, by its shape: this layer also serves apps that have no Nest. */
export interface HttpExceptionLike extends Error {
  readonly errorCode?: unknown;
  getStatus(): number;
  getResponse(): unknown;
}

/** What the error of an HTTP library asks for. */
export interface FrameworkReply {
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

const NOT_JSON = 'The request body is not valid JSON';

/** The frame of the method in which Nest wraps an adapter's error. */
const WRAPPED_BY_NEST = /^ +at (?:RoutesResolver\.mapExternal|\w+Adapter\.map)Exception /m;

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

/**
 * The error that `thrown` stands for, whichever adapter and Nest version it came through.
 * A JSON parser's error is replaced here, so that no mapper, log or page can quote the body.
 */
export function originalOf(thrown: unknown, request?: IncomingMessage): unknown {
  if (!isError(thrown) || thrown instanceof BaseError) return thrown;
  if (isWrappedServerError(thrown)) {
    const status = thrown.getStatus();
    return new (httpErrorClass(status) ?? Http500Error)('', { status, cause: thrown });
  }
  const error = isAdapterWrapper(thrown) ? thrown.cause : thrown;
  if (isBadJson(error)) {
    return new Http400Error(whyJsonWasRefused(readText(error, 'body')) ?? NOT_JSON);
  }
  return (request && uploadErrorOf(error, request)) ?? error;
}

/**
 * Nest 11 wraps Fastify's 5xx errors too, with no cause, so their text would pass for the app's own.
 * Only the stack tells the two apart, and a 5xx's is read for the log anyway.
 */
function isWrappedServerError(error: Error): error is HttpExceptionLike {
  if (error.name !== 'HttpException' || !isHttpException(error)) return false;
  const status = error.getStatus();
  return status >= 500 && isErrorStatus(status) && WRAPPED_BY_NEST.test(framesOf(error));
}

/** Nest 12 wraps a middleware's or parser's 4xx in an `HttpException`, which loses all but its text. */
function isAdapterWrapper(error: Error): error is Error & { cause: Error } {
  const { cause } = error;
  if (error.name !== 'HttpException' || !isHttpException(error) || !isError(cause)) return false;
  const status = error.getStatus();
  const reply = frameworkReplyOf(cause);
  if (reply?.status !== status) return false;
  return error.getResponse() === (reply.exposed ? cause.message : reasonPhrase(status));
}

function isBadJson(error: FrameworkFields): boolean {
  const status = isHttpException(error) ? error.getStatus() : error.statusCode;
  if (status !== 400 || error instanceof BaseError) return false;
  if (!BAD_JSON.some((pattern) => pattern.test(error.message))) return false;
  if (!isHttpException(error)) return isParsersOwn(error);
  // The app may throw the same words about JSON of its own. With no frames, nothing tells the two apart.
  const frames = framesOf(error);
  return isParsersOwn(error.cause) || frames === '' || WRAPPED_BY_NEST.test(frames);
}

function isParsersOwn(error: unknown): boolean {
  const isBodyParsers = readText(error, 'type') === 'entity.parse.failed';
  return isBodyParsers || readText(error, 'code') === 'FST_ERR_CTP_INVALID_JSON_BODY';
}
