import type { Server } from 'node:http';
import { BadRequestException, UnsupportedMediaTypeException } from '@nestjs/common';
import type { AbstractHttpAdapter } from '@nestjs/core';
import { unparsedBodyFault } from '../../request/body-encoding.js';
import { mediaTypeFault } from '../../request/body-media.js';
import { whyJsonWasRefused } from '../../untrusted/refused-json.js';
import type { ParsedRequest } from '../../request/request.js';
import { sentBytes, watchBytes } from '../../request/sent-bytes.js';

interface ParserError {
  readonly statusCode?: unknown;
  readonly code?: unknown;
  readonly type?: unknown;
  readonly body?: unknown;
}

type Next = (error?: unknown) => void;

/** Shows schemes the bytes of a body, and names the true cause when one was not parsed. */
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
  if (fault) return next(new UnsupportedMediaTypeException(fault));
  const refusal = error.type === 'entity.parse.failed' && whyJsonWasRefused(error.body);
  next(refusal ? new BadRequestException(refusal) : error);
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
  else if (error?.code === 'FST_ERR_CTP_INVALID_JSON_BODY') {
    const refusal = whyJsonWasRefused(sentBytes(request)?.toString());
    if (refusal) Object.assign(error, { message: refusal });
  }
  next();
}
