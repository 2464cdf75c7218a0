import type { IncomingMessage, ServerResponse } from 'node:http';
import { isError } from '../untrusted/is-error.js';
import { takesFunction, type OptionTable } from '../options/option-check.js';
import { ErrorRegistry } from '../errors/registry/error-registry.js';
import type { ErrorRegistryOptions } from '../errors/registry/registry-options.js';
import type { WriteLog } from '../failure/error-log.js';
import { ErrorPipeline } from '../failure/error-pipeline.js';
import { HttpResponder, type RequestLike } from '../failure/reply/http-responder.js';
import { replySettingsOf, type ErrorReplyOptions } from '../failure/error-settings.js';
import { REGISTRY_TABLE } from '../failure/registry-table.js';
import { ErrorMapperService } from '../mapping/error-mapper.service.js';
import { matchersOf, type ErrorMatch } from '../mapping/error-match.js';
import { isMarked, mappersOf, type ErrorMapper } from '../mapping/maps-errors.js';
import type { Middleware } from './middleware.js';
import { headersSentWith } from './request-parts.js';

/** What the `json` and `html` hooks get. For Express's types, write `ExpressHost<Request, Response>`. */
export interface ExpressHost<Request = IncomingMessage, Response = ServerResponse> {
  readonly request: Request;
  readonly response: Response;
}

/** The type of a method, so that a mapper may name the class that it is for as its parameter's. */
type Mapper = ErrorMapper['map'];

type MapperPair = readonly [match: ErrorMatch, map: Mapper];
type ListedMapper = MapperPair | ErrorMapper | (new () => ErrorMapper);

/** The options of `errorHandler` and `sendErrors`. */
export interface ErrorHandlerOptions<Host = ExpressHost>
  extends ErrorReplyOptions<Host>, Pick<ErrorRegistryOptions, 'errors' | 'template'> {
  /**
   * Built-in mappers, as classes or instances; and pairs of a class, name, predicate or list of them,
   * and the function that maps such an error.
   */
  mappers?: readonly ListedMapper[];
  /** Writes one log entry. The default writes to standard error. */
  log?: WriteLog;
}

/** Middleware that Express calls with an error. */
export type ErrorMiddleware = (
  error: unknown,
  request: object,
  response: object,
  next: unknown,
) => void;

type Respond = (error: unknown, request: object, response: object) => void;

const HANDLER_TABLE: OptionTable = {
  ...REGISTRY_TABLE,
  mappers: [
    'a list of [match, function] pairs and built-in mappers',
    (list) => Array.isArray(list) && list.every(isListedMapper),
  ],
  log: takesFunction('a function of (level, line, stack)'),
};

/**
 * Answers any error in the client's format, and logs it. Add it after the routes.
 *
 * @example
 * app.use(errorHandler({ stacks: process.env.NODE_ENV === 'development' }));
 */
export function errorHandler<Host extends ExpressHost = ExpressHost>(
  options: ErrorHandlerOptions<Host> = {},
): ErrorMiddleware {
  const respond = responderFor(options, 'errorHandler');
  // Express knows an error handler by its four parameters.
  return (error, request, response, _next) => respond(error, request, response);
}

/** Lets `res.send(error)` answer as `errorHandler` does. Add it before the routes. */
export function sendErrors<Host extends ExpressHost = ExpressHost>(
  options: ErrorHandlerOptions<Host> = {},
): Middleware {
  const respond = responderFor(options, 'sendErrors');
  return (request, response, next) => {
    const sender = response as { send(...args: unknown[]): unknown };
    const send = sender.send.bind(sender);
    sender.send = (...args) => {
      if (!isError(args[0])) return send(...args);
      respond(args[0], request, response);
      return response;
    };
    next();
  };
}

function responderFor<Host>(options: ErrorHandlerOptions<Host>, owner: string): Respond {
  const settings = replySettingsOf(options, owner, HANDLER_TABLE);
  const { errors, template, mappers = [], log = logToConsole } = options;
  const mapper = new ErrorMapperService();
  for (const [match, map] of mappers.flatMap(pairsOf)) {
    mapper.register(matchersOf(match, owner), map);
  }
  const pipeline = new ErrorPipeline(
    settings,
    mapper,
    new ErrorRegistry({ errors, template }),
    log,
  );
  const responder = new HttpResponder(settings, pipeline);

  return (error, request, response) => {
    const { method, url, originalUrl } = request as RequestLike;
    const asSent = { method, url, originalUrl, headers: headersSentWith(request as RequestLike) };
    responder.respond(error, asSent, response as ServerResponse, { request, response } as Host);
  };
}

function isListedMapper(value: unknown): boolean {
  if (Array.isArray(value)) return typeof value[1] === 'function';
  return isMarked(Object(typeof value === 'function' ? value.prototype : value));
}

function pairsOf(listed: ListedMapper): MapperPair[] {
  if (Array.isArray(listed)) return [listed as unknown as MapperPair];
  return mappersOf(typeof listed === 'function' ? new listed() : listed);
}

function logToConsole(level: string, line: string, stack: string): void {
  console.error(`${level.toUpperCase()} ${line}\n${stack}`);
}
