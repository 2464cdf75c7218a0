import type { RequestPart } from '../errors/issue.js';
import { toError } from '../errors/base/to-error.js';
import { SchemeError } from '../errors/scheme-error.js';
import { checkRequest, type Outcome } from '../request/check-request.js';
import { Uploads, whyUnsendable } from '../request/multipart/uploads.js';
import { PartCheck } from '../request/part-check.js';
import type { ParsedRequest } from '../request/request.js';
import type { SchemeOptions } from '../rules/options.js';
import type { Checked } from '../scheme/types/checked.js';
import type { Infer } from '../scheme/types/infer.js';
import type { Including } from '../scheme/types/reshaped.js';
import type { Scheme } from '../scheme/scheme.js';
import { headersSentWith, sentIn, writerFor } from './request-parts.js';

/** Fits wherever Express takes a handler, and leaves the types of the route's others alone. */
export type Middleware = (
  request: object,
  response: object,
  next: (error?: unknown) => void,
) => void;

/** Middleware that checks one part of a request. It is also a definition, for use inside others. */
export interface NeedsMiddleware<T> extends Middleware {
  readonly '~scheme': Scheme<T>;
  /** New middleware with the keys of both, merged at every depth. This one wins where they differ. */
  including<const D>(other: Checked<D>): NeedsMiddleware<Including<T, Infer<D>>>;
}

/** @internal The middleware for a part's scheme, compiled now so that a mistake shows at start-up. */
export function middlewareFor(
  declared: { part: RequestPart; scheme: Scheme; empty?: boolean },
  settings: { status?: number; defaults: SchemeOptions },
): NeedsMiddleware<unknown> {
  const { part, scheme, empty } = declared;
  const checks = [new PartCheck(declared, settings.defaults)];
  const unsendable = whyUnsendable(declared);
  if (unsendable) throw new SchemeError(`The scheme ${unsendable}`);
  const uploads = Uploads.for(checks, settings.status);
  const write = empty ? undefined : writerFor(part, scheme);

  function check(request: ParsedRequest): Error | undefined | Promise<Error | undefined> {
    const sent = sentIn(request, part);
    const finish = (outcome: Outcome): Error | undefined => {
      if (!outcome.ok) return outcome.error;
      write?.(request, sent, outcome.values[0]);
      return undefined;
    };
    // What a mutator throws is made an error: Express takes `undefined` or 'route' as leave to go on.
    try {
      const asSent = {
        body: part === 'body' ? sent : undefined,
        headers: headersSentWith(request),
        url: request.url,
        raw: request,
      };
      const outcome = checkRequest(checks, asSent, { status: settings.status, inputs: [sent] });
      return 'ok' in outcome ? finish(outcome) : outcome.then(finish).catch(toError);
    } catch (thrown) {
      return toError(thrown);
    }
  }

  const needsMiddleware: Middleware = (given, response, next) => {
    const request = given as ParsedRequest;
    const upload = uploads?.read(request, response);
    const result = upload
      ? upload.then((error) => error ?? check(request), toError)
      : check(request);
    if (result instanceof Promise) void result.then(next);
    else next(result);
  };
  return Object.assign(needsMiddleware, {
    '~scheme': scheme,
    including: (other: unknown) =>
      middlewareFor({ part, scheme: scheme.including(other as Scheme) }, settings),
  }) as NeedsMiddleware<unknown>;
}
