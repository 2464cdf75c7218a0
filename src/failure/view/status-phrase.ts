import { STATUS_CODES } from 'node:http';
import { reasonPhrase } from '../../errors/http-errors.js';

/** The reason phrase of a reply's status, which an `HttpException` may put below 400. */
export function statusPhrase(status: number): string {
  return status < 400 ? (STATUS_CODES[status] ?? String(status)) : reasonPhrase(status);
}
