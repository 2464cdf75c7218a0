// Relies on a private symbol of @fastify/rate-limit and one of Fastify. What the limiter throws has
// only a `statusCode`, as an SDK's error does, so nothing but the way it came tells the two apart.
import { HttpException } from '@nestjs/common';
import { BaseError } from '../../errors/base/base-error.js';
import { isErrorStatus } from '../../errors/base/members.js';
import { framesOf } from '../../errors/base/stack.js';
import { HttpError, httpErrorClass } from '../../errors/http-errors.js';
import type { FastifyReplyLike } from '../../failure/reply/reply-target.js';
import { isHttpException } from '../../failure/view/framework-errors.js';
import { isError } from '../../untrusted/is-error.js';
import { read, readText } from '../../untrusted/properties.js';

const LIMITER_RAN = 'fastify.request.rateLimitRan';
/** Set for the error of a hook. That of a handler reaches Nest's filters without Fastify. */
const IN_ERROR_HANDLER = 'fastify.reply.nextErrorHandler';
/** The limiter is the first or second frame of an error that its builder made. */
const LIMITERS_FRAME = /^(?:\n.*)?\n +at (?!async ).*@fastify[\\/]rate-limit[\\/]/;

/** The error to answer, if `thrown` is how @fastify/rate-limit refused this request. */
export function rateLimitErrorOf(
  thrown: unknown,
  request: object,
  reply: object,
): Error | undefined {
  const status = read(thrown, 'statusCode');
  if (!isErrorStatus(status) || !isSet(reply, IN_ERROR_HANDLER) || !isSet(request, LIMITER_RAN)) {
    return undefined;
  }
  // A plain object is the body that the app wrote in `errorResponseBuilder`.
  const isBody = !isError(thrown);
  if (!isBody && (thrown instanceof BaseError || isHttpException(thrown))) return undefined;
  // The app can turn the header off.
  const isRefusal =
    'retry-after' in (reply as FastifyReplyLike).getHeaders() ||
    ([403, 429].includes(status) && (isBody || LIMITERS_FRAME.test(framesOf(thrown))));
  if (!isRefusal) return undefined;
  if (isBody) return new HttpException(thrown as object, status);
  return new (httpErrorClass(status) ?? HttpError)(readText(thrown, 'message'), { status });
}

function isSet(holder: object, description: string): boolean {
  return Object.getOwnPropertySymbols(holder).some(
    (key) => key.description === description && Reflect.get(holder, key),
  );
}
