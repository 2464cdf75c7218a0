import type { Server } from 'node:http';
import { UnsupportedMediaTypeException } from '@nestjs/common';
import type { AbstractHttpAdapter } from '@nestjs/core';
import { unparsedBodyFault } from '../../http/request/body-encoding.js';
import { mediaTypeFault } from '../../http/request/body-media.js';
import type { ParsedRequest } from '../../http/request/request.js';
import { watchBytes } from '../../http/request/sent-bytes.js';

interface ParserError {
  readonly statusCode?: unknown;
  readonly code?: unknown;
}

type Next = (error?: unknown) => void;

/** Shows schemes the bytes of a body, and names the encoding or type when that is why it was not parsed. */
export function watchBodies(adapter: AbstractHttpAdapter): void {
  (adapter.getHttpServer() as Server | undefined)?.prependListener('request', watchBytes);
  if (adapter.getType() === 'express') adapter.use(explainOnExpress);
  if (adapter.getType() === 'fastify') adapter.getInstance().addHook('onError', explainOnFastify);
}

function explainOnExpress(
  error: ParserError,
  request: ParsedRequest,
  _: unknown,
  next: Next,
): void {
  const fault = error.statusCode === 400 && unparsedBodyFault(request);
  next(fault ? new UnsupportedMediaTypeException(fault) : error);
}

function explainOnFastify(
  request: ParsedRequest,
  _: unknown,
  error: ParserError | undefined,
  next: Next,
): void {
  const fault =
    error?.code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE'
      ? mediaTypeFault(request.headers)
      : error?.statusCode === 400 && unparsedBodyFault(request);
  // This hook may change an error, but not replace it.
  if (error && fault) Object.assign(error, { statusCode: 415, message: fault });
  next();
}
