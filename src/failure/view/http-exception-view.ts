import { isCode } from '../../errors/base/members.js';
import { isError } from '../../untrusted/is-error.js';
import { readText } from '../../untrusted/properties.js';
import type { DraftView } from './error-view.js';
import type { HttpExceptionLike } from './framework-errors.js';
import { statusPhrase } from './status-phrase.js';

const NEST_MEMBERS = new Set(['statusCode', 'message', 'error', 'errorCode']);

/** The view of Nest's own exception, whose text is meant for the client at any status. */
export function httpExceptionView(exception: HttpExceptionLike): DraftView | undefined {
  const status = exception.getStatus();
  if (!Number.isInteger(status) || status < 200 || status > 599) return undefined;

  const given = exception.getResponse();
  // `new BadGatewayException(error)` would send all that error's properties, its request's token too.
  const response = isError(given) ? undefined : given;
  const body = typeof response === 'object' && response !== null ? response : undefined;
  const { message = body, errorCode }: { message?: unknown; errorCode?: unknown } = body ?? {
    message: response,
  };
  const view: DraftView = {
    name: readText(exception, 'name') ?? 'HttpException',
    code: codeOr(exception.errorCode ?? errorCode, status),
    status,
    message: isText(message) ? String(message) : statusPhrase(status),
    props: {},
  };
  const isList = Array.isArray(message) && message.every(isText);
  if (isList) view.errors = message.map((text) => ({ message: String(text) }));
  if (body && !((isList || isText(message)) && isWrittenByNest(body))) view.body = body;
  return view;
}

/** `code` if it can be an error's code, else `status`. */
export function codeOr(code: unknown, status: number): string | number {
  return isCode(code) ? code : status;
}

function isText(value: unknown): value is string | number {
  return typeof value === 'string' || typeof value === 'number';
}

function isWrittenByNest(body: object): boolean {
  if (Array.isArray(body)) return true;
  return 'statusCode' in body && Object.keys(body).every((key) => NEST_MEMBERS.has(key));
}
