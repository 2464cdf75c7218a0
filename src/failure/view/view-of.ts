import { BaseError } from '../../errors/base/base-error.js';
import { isErrorStatus, toStatus } from '../../errors/base/members.js';
import { httpErrorClass, reasonPhrase } from '../../errors/http-errors.js';
import { isError } from '../../untrusted/is-error.js';
import { readText } from '../../untrusted/properties.js';
import {
  classFace,
  declaredFace,
  ownErrors,
  ownFace,
  ownMessage,
  statusOf,
} from '../../errors/base/faces.js';
import { stateOf } from '../../errors/base/state.js';
import type { ErrorRegistry } from '../../errors/registry/error-registry.js';
import { textOf } from '../../errors/base/to-error.js';
import { boundView } from './bound-view.js';
import type { DraftView, ErrorEntry, ErrorView } from './error-view.js';
import { frameworkReplyOf, isHttpException } from './framework-errors.js';
import { codeOr, httpExceptionView } from './http-exception-view.js';
import { issueEntries } from './issue-entries.js';
import { errorsIn, type ErrorRecord } from './masked-record.js';
import { translateProblem, translateView } from './translate-view.js';
import { UNTRANSLATED, type Translation } from './translation.js';

/** Bounds the size of a reply. */
const MAX_AGGREGATED = 100;

/** The view of an error that is known, and whether its own text is in it. */
interface Known {
  readonly view: DraftView;
  readonly exposed: boolean;
}

/**
 * Decides what a client may see of a thrown value: the one place for every format and transport.
 *
 * @param problem The error's page in the catalogue, if it has one.
 * @param record Its masked record, only if the `stacks` option lets a client see that.
 */
export function viewOf(
  error: unknown,
  registry?: ErrorRegistry,
  problem?: ErrorView['problem'],
  record?: ErrorRecord,
  words = UNTRANSLATED,
): DraftView {
  const view = boundView(publicView(error, words, registry), words);
  if (problem) view.problem ??= translateProblem(problem, view.name, words);
  if (record) reveal(view, error, record);
  return view;
}

function publicView(error: unknown, words: Translation, registry?: ErrorRegistry): DraftView {
  if (!isError(error)) return translateView(statusView(500), words);
  const known = knownOf(error, registry);
  if (!known) return aggregateView(error, words, registry) ?? translateView(statusView(500), words);

  const isOurs = known.exposed && error instanceof BaseError;
  const issues = isOurs ? issueEntries(error) : [];
  if (issues.length > 0) known.view.errors = issues;
  const view = translated(known, error, words);
  if (isOurs && ownErrors(error).length > 0) {
    const members = memberEntries(aggregatedBy(error, words, registry));
    if (members.length > 0) view.errors = [...(view.errors ?? []), ...members];
  }
  return view;
}

function translated({ view, exposed }: Known, error: Error, words: Translation): DraftView {
  return translateView(view, words, exposed ? error : undefined);
}

function reveal(view: DraftView, error: unknown, record: ErrorRecord): void {
  const [own, ...causes] = errorsIn(record);
  view.stack = own?.stack;
  if (causes.length > 0) view.causes = causes;
  if (view.status < 500) return;
  for (const key of ['message', 'explanation', 'response'] as const) {
    const text = record[key];
    // An SDK's error has a `response` too, which is another server's reply.
    const isOwn = key === 'message' || error instanceof BaseError;
    if (isOwn && text && typeof text === 'string') view[key] = text;
  }
}

/** The view that says no more than its status does, unless it is given a message. */
export function statusView(status: number, message = reasonPhrase(status)): DraftView {
  return {
    name: httpErrorClass(status)?.name ?? 'HttpError',
    code: status,
    status,
    message,
    props: {},
  };
}

function knownOf(error: Error, registry?: ErrorRegistry): Known | undefined {
  if (error instanceof BaseError) return { view: baseErrorView(error), exposed: error.expose };
  if (isHttpException(error)) {
    const view = httpExceptionView(error);
    return view && { view, exposed: true };
  }
  if (registry?.isError(error)) return registeredOf(error);
  const reply = frameworkReplyOf(error);
  if (!reply) return undefined;
  const view = statusView(reply.status, reply.exposed ? textOf(error) : undefined);
  view.headers = reply.headers;
  return { view, exposed: reply.exposed };
}

function baseErrorView(error: BaseError): DraftView {
  const face = error.expose ? ownFace(error) : classFace(stateOf(error).settings);
  const { name, code, message, explanation, response, props } = face;
  const [status, headers] = [statusOf(error), error.headers];
  const view: DraftView = { name, code, status, message, explanation, response, props, headers };
  const type = readText(error, 'problemType');
  if (type) {
    view.problem = { type, title: declaredFace(error.constructor as typeof BaseError).message };
  }
  return view;
}

function registeredOf(
  error: Error & { code?: unknown; status?: unknown; statusCode?: unknown },
): Known {
  const status = toStatus(error.status) ?? toStatus(error.statusCode) ?? 500;
  const exposed = status < 500;
  const message = (exposed && ownMessage(error)) || reasonPhrase(status);
  // A class that sets no name of its own inherits the name 'Error'.
  const given = readText(error, 'name') ?? 'Error';
  const name = given === 'Error' ? error.constructor.name : given;
  return { view: { name, code: codeOr(error.code, status), status, message, props: {} }, exposed };
}

function aggregateView(
  error: Error,
  words: Translation,
  registry?: ErrorRegistry,
): DraftView | undefined {
  const members = isAggregate(error) ? aggregatedBy(error, words, registry) : [];
  const status = members[0]?.view.status;
  if (!status || !members.every((member) => member?.exposed)) return undefined;
  const isShared = isErrorStatus(status) && members.every((it) => it?.view.status === status);
  return {
    ...translateView(statusView(isShared ? status : 400), words),
    errors: memberEntries(members),
  };
}

/** The errors that `error` aggregates, with nested aggregates opened; `undefined` for an unknown one. */
function aggregatedBy(
  error: Error,
  words: Translation,
  registry?: ErrorRegistry,
): (Known | undefined)[] {
  const members: (Known | undefined)[] = [];
  // A set's iterator visits what is added on the way, and each member once, so a cycle ends.
  const queue = new Set<unknown>(ownErrors(error));
  for (const member of queue) {
    if (!isError(member)) members.push(undefined);
    else if (isAggregate(member)) member.errors.forEach((inner) => queue.add(inner));
    else {
      const known = knownOf(member, registry);
      members.push(known && { ...known, view: translated(known, member, words) });
    }
  }
  return members;
}

function isAggregate(error: Error): error is AggregateError {
  const isOne = error instanceof AggregateError || error.name === 'AggregateError';
  return isOne && 'errors' in error && Array.isArray(error.errors);
}

function memberEntries(members: (Known | undefined)[]): ErrorEntry[] {
  return members
    .filter((member): member is Known => member?.exposed === true)
    .slice(0, MAX_AGGREGATED)
    .map(({ view: { code, message } }) => ({ code, message }));
}
