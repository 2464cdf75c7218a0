import { BaseError } from './base/base-error.js';
import { settingsOf } from './base/class-settings.js';
import { extend } from './base/subclass.js';
import type { ErrorClass, Lineage } from './base/types.js';

/** The parent of `Http400Error` to `Http511Error`. */
export const HttpError = extend(BaseError, 'HttpError', {}) as ErrorClass<HttpError>;
export interface HttpError extends BaseError, Lineage<'HttpError'> {}

/** An instance of the class for one HTTP status. */
export type HttpStatusError<Status extends number> = HttpError & Lineage<`Http${Status}Error`>;

const classByStatus = new Map<number, ErrorClass<HttpError>>();

/** The class for a status, if it is a registered 4xx or 5xx. */
export function httpErrorClass(status: number): ErrorClass<HttpError> | undefined {
  return classByStatus.get(status);
}

/** The reason phrase of a 4xx or 5xx. As in RFC 9110, an unknown status counts as 400 or 500. */
export function reasonPhrase(status: number): string {
  return settingsOf(classByStatus.get(status) ?? (status < 500 ? Http400Error : Http500Error))
    .message;
}

function http<Status extends number>(
  code: Status,
  message: string,
): ErrorClass<HttpStatusError<Status>> {
  const Class = extend(HttpError, `Http${code}Error`, { code, message });
  classByStatus.set(code, Class as ErrorClass<HttpError>);
  return Class as ErrorClass<HttpStatusError<Status>>;
}

/** 400 Bad Request. */
export const Http400Error = http(400, 'Bad Request');
export type Http400Error = HttpStatusError<400>;
/** 401 Unauthorized. */
export const Http401Error = http(401, 'Unauthorized');
export type Http401Error = HttpStatusError<401>;
/** 402 Payment Required. */
export const Http402Error = http(402, 'Payment Required');
export type Http402Error = HttpStatusError<402>;
/** 403 Forbidden. */
export const Http403Error = http(403, 'Forbidden');
export type Http403Error = HttpStatusError<403>;
/** 404 Not Found. */
export const Http404Error = http(404, 'Not Found');
export type Http404Error = HttpStatusError<404>;
/** 405 Method Not Allowed. */
export const Http405Error = http(405, 'Method Not Allowed');
export type Http405Error = HttpStatusError<405>;
/** 406 Not Acceptable. */
export const Http406Error = http(406, 'Not Acceptable');
export type Http406Error = HttpStatusError<406>;
/** 407 Proxy Authentication Required. */
export const Http407Error = http(407, 'Proxy Authentication Required');
export type Http407Error = HttpStatusError<407>;
/** 408 Request Timeout. */
export const Http408Error = http(408, 'Request Timeout');
export type Http408Error = HttpStatusError<408>;
/** 409 Conflict. */
export const Http409Error = http(409, 'Conflict');
export type Http409Error = HttpStatusError<409>;
/** 410 Gone. */
export const Http410Error = http(410, 'Gone');
export type Http410Error = HttpStatusError<410>;
/** 411 Length Required. */
export const Http411Error = http(411, 'Length Required');
export type Http411Error = HttpStatusError<411>;
/** 412 Precondition Failed. */
export const Http412Error = http(412, 'Precondition Failed');
export type Http412Error = HttpStatusError<412>;
/** 413 Payload Too Large. */
export const Http413Error = http(413, 'Payload Too Large');
export type Http413Error = HttpStatusError<413>;
/** 414 URI Too Long. */
export const Http414Error = http(414, 'URI Too Long');
export type Http414Error = HttpStatusError<414>;
/** 415 Unsupported Media Type. */
export const Http415Error = http(415, 'Unsupported Media Type');
export type Http415Error = HttpStatusError<415>;
/** 416 Range Not Satisfiable. */
export const Http416Error = http(416, 'Range Not Satisfiable');
export type Http416Error = HttpStatusError<416>;
/** 417 Expectation Failed. */
export const Http417Error = http(417, 'Expectation Failed');
export type Http417Error = HttpStatusError<417>;
/** 418 I'm a Teapot. */
export const Http418Error = http(418, "I'm a Teapot");
export type Http418Error = HttpStatusError<418>;
/** 421 Misdirected Request. */
export const Http421Error = http(421, 'Misdirected Request');
export type Http421Error = HttpStatusError<421>;
/** 422 Unprocessable Entity. */
export const Http422Error = http(422, 'Unprocessable Entity');
export type Http422Error = HttpStatusError<422>;
/** 423 Locked. */
export const Http423Error = http(423, 'Locked');
export type Http423Error = HttpStatusError<423>;
/** 424 Failed Dependency. */
export const Http424Error = http(424, 'Failed Dependency');
export type Http424Error = HttpStatusError<424>;
/** 425 Too Early. */
export const Http425Error = http(425, 'Too Early');
export type Http425Error = HttpStatusError<425>;
/** 426 Upgrade Required. */
export const Http426Error = http(426, 'Upgrade Required');
export type Http426Error = HttpStatusError<426>;
/** 428 Precondition Required. */
export const Http428Error = http(428, 'Precondition Required');
export type Http428Error = HttpStatusError<428>;
/** 429 Too Many Requests. */
export const Http429Error = http(429, 'Too Many Requests');
export type Http429Error = HttpStatusError<429>;
/** 431 Request Header Fields Too Large. */
export const Http431Error = http(431, 'Request Header Fields Too Large');
export type Http431Error = HttpStatusError<431>;
/** 451 Unavailable For Legal Reasons. */
export const Http451Error = http(451, 'Unavailable For Legal Reasons');
export type Http451Error = HttpStatusError<451>;
/** 500 Internal Server Error. */
export const Http500Error = http(500, 'Internal Server Error');
export type Http500Error = HttpStatusError<500>;
/** 501 Not Implemented. */
export const Http501Error = http(501, 'Not Implemented');
export type Http501Error = HttpStatusError<501>;
/** 502 Bad Gateway. */
export const Http502Error = http(502, 'Bad Gateway');
export type Http502Error = HttpStatusError<502>;
/** 503 Service Unavailable. */
export const Http503Error = http(503, 'Service Unavailable');
export type Http503Error = HttpStatusError<503>;
/** 504 Gateway Timeout. */
export const Http504Error = http(504, 'Gateway Timeout');
export type Http504Error = HttpStatusError<504>;
/** 505 HTTP Version Not Supported. */
export const Http505Error = http(505, 'HTTP Version Not Supported');
export type Http505Error = HttpStatusError<505>;
/** 506 Variant Also Negotiates. */
export const Http506Error = http(506, 'Variant Also Negotiates');
export type Http506Error = HttpStatusError<506>;
/** 507 Insufficient Storage. */
export const Http507Error = http(507, 'Insufficient Storage');
export type Http507Error = HttpStatusError<507>;
/** 508 Loop Detected. */
export const Http508Error = http(508, 'Loop Detected');
export type Http508Error = HttpStatusError<508>;
/** 510 Not Extended. */
export const Http510Error = http(510, 'Not Extended');
export type Http510Error = HttpStatusError<510>;
/** 511 Network Authentication Required. */
export const Http511Error = http(511, 'Network Authentication Required');
export type Http511Error = HttpStatusError<511>;
