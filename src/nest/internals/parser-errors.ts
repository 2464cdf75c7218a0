// Relies on how the adapters' body parsers mark their errors (body-parser's `type` and `body`,
// Fastify's `FST_ERR_CTP_*` codes), and on Fastify answering with an error that its `onError` hook
// has changed. Nest has no hook between a parser and the filters, which often get only a message.
import { BadRequestException, UnsupportedMediaTypeException } from '@nestjs/common';
import type { AbstractHttpAdapter } from '@nestjs/core';
import { whyUnparsed } from '../../request/body-encoding.js';
import { whyUnread } from '../../request/body-media.js';
import { whyJsonWasRefused } from '../../untrusted/refused-json.js';
import type { ParsedRequest } from '../../request/request.js';
import { sentBytes } from '../../request/sent-bytes.js';

type ParserError = Partial<Record<'statusCode' | 'code' | 'type' | 'body', unknown>>;
type Next = (error?: unknown) => void;

/** Names the true cause when a body was not parsed. */
export function explainParserErrors(adapter: AbstractHttpAdapter): void {
  if (adapter.getType() === 'express') adapter.use(onExpress);
  if (adapter.getType() === 'fastify') adapter.getInstance().addHook('onError', onFastify);
}

function onExpress(error: ParserError, request: ParsedRequest, _: unknown, next: Next): void {
  const unsupported = error.statusCode === 400 && whyUnparsed(request);
  if (unsupported) return next(new UnsupportedMediaTypeException(unsupported));
  const refused = error.type === 'entity.parse.failed' && whyJsonWasRefused(error.body);
  next(refused ? new BadRequestException(refused) : error);
}

function onFastify(
  request: ParsedRequest,
  _: unknown,
  error: ParserError | null,
  next: Next,
): void {
  const unsupported =
    error?.code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE'
      ? whyUnread(request.headers)
      : error?.statusCode === 400 && whyUnparsed(request);
  // This hook may change an error, but not replace it.
  if (error && unsupported) Object.assign(error, { statusCode: 415, message: unsupported });
  else if (error?.code === 'FST_ERR_CTP_INVALID_JSON_BODY') {
    const refused = whyJsonWasRefused(sentBytes(request)?.toString());
    if (refused) Object.assign(error, { message: refused });
  }
  next();
}
