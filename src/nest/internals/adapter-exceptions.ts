// Relies on how Nest wraps an adapter's error in an `HttpException`: Nest 12 keeps it as the cause,
// and Nest 11 leaves only a stack frame. No public mark tells a wrapper from the app's own exception.
import { framesOf } from '../../errors/base/stack.js';
import { isErrorStatus } from '../../errors/base/members.js';
import { Http500Error, httpErrorClass, reasonPhrase } from '../../errors/http-errors.js';
import {
  badJsonOf,
  frameworkReplyOf,
  isHttpException,
  isJsonParsers,
  originalOf,
} from '../../failure/view/framework-errors.js';
import { viewOf } from '../../failure/view/view-of.js';
import { isError } from '../../untrusted/is-error.js';
import { checkMasking } from './masking-check.js';

const WRAPPING_FRAME = /^ +at (?:RoutesResolver\.mapExternal|\w+Adapter\.map)Exception /m;

/** The error that `thrown` stands for, if it is Nest's wrapper, whose text is not the app's. */
export function unwrapAdapterException(thrown: unknown): unknown {
  if (!isError(thrown) || !isHttpException(thrown)) return thrown;
  const { name, cause } = thrown;
  const status = thrown.getStatus();
  if (name === 'HttpException') {
    if (status >= 500 && isErrorStatus(status) && WRAPPING_FRAME.test(framesOf(thrown))) {
      return new (httpErrorClass(status) ?? Http500Error)('', { status, cause: thrown });
    }
    if (isError(cause) && thrown.getResponse() === wrappersText(cause, status)) return cause;
  }
  const badJson = status === 400 && badJsonOf(thrown);
  if (!badJson) return name === 'HttpException' ? asOursIfWrapper(thrown, status) : thrown;
  // The app may throw the same words about JSON of its own. With no frames, nothing tells the two apart.
  const frames = framesOf(thrown);
  return isJsonParsers(cause) || frames === '' || WRAPPING_FRAME.test(frames) ? badJson : thrown;
}

/** So that a body which Fastify refuses has the name that OpenAPI lists, in Nest 11 too. */
function asOursIfWrapper(thrown: Error, status: number): Error {
  const Class = WRAPPING_FRAME.test(framesOf(thrown)) && httpErrorClass(status);
  return Class ? new Class(thrown.message) : thrown;
}

function wrappersText(cause: Error, status: number): string | false {
  const reply = frameworkReplyOf(cause);
  return reply?.status === status && (reply.exposed ? cause.message : reasonPhrase(status));
}

/** Has the adapter wrap two errors whose text is private. In Nest 11 the router wraps, out of reach. */
export function checkAdapterExceptions(adapter: { mapException?(error: unknown): unknown }): void {
  const text = '"private" is not valid JSON';
  for (const marks of [
    { status: 400, statusCode: 400, type: 'entity.parse.failed' },
    { name: 'FastifyError', statusCode: 500 },
  ]) {
    const wrapper = adapter.mapException?.(Object.assign(new SyntaxError(text), marks));
    const { message } = viewOf(originalOf(unwrapAdapterException(wrapper)));
    checkMasking(message !== text, "tell the HTTP adapter's errors from the app's");
  }
}
