import type { IncomingMessage } from 'node:http';
import { Http400Error } from '../../errors/http-errors.js';
import { readText } from '../../untrusted/properties.js';
import { BODIES } from '../../words/reply-words.js';

/** What multer, and a stream that a parser made from the request, say when the client has gone. */
const CUT_OFF = /^(?:Request (?:aborted|closed)|Premature close)$/;
/** What busboy and Fastify's fork of it say. Their errors have neither a code nor a status. */
const BAD_MULTIPART =
  /^(?:Multipart: Boundary not found|Boundary required|The needle cannot .*|Malformed (?:part header|content type)|Unsupported content type: .*|Unexpected end of (?:form|multipart data)|\w+ terminated early due to unexpected end of multipart data)$/;

/**
 * The 400 for an error that came of how the client sent its body. Another server's connection fails
 * in the same words, so the state of the request must bear the error out.
 */
export function uploadErrorOf(error: Error, request: IncomingMessage): Error | undefined {
  const message = readText(error, 'message') ?? '';
  const code = readText(error, 'code');
  const isBare = error.name === 'Error' && (!code || code === 'ERR_STREAM_PREMATURE_CLOSE');
  const isOwnAbort = error === request.errored && message === 'aborted';
  const isCutOff = isOwnAbort || (isBare && !request.complete && CUT_OFF.test(message));
  if (isCutOff && request.socket?.destroyed) {
    return new Http400Error(BODIES.bodyCutOff, { cause: error });
  }
  const isMultipart = /^multipart\//i.test(request.headers?.['content-type'] ?? '');
  const isParsers = !code && !('getStatus' in error) && BAD_MULTIPART.test(message);
  if (!isMultipart || !isParsers) return undefined;
  return new Http400Error(BODIES.multipartMalformed, { cause: error });
}
