import type { ErrorView } from '../view/error-view.js';
import { UNTRANSLATED } from '../view/translation.js';

/** The JSON body of an error, over HTTP and every other transport. */
export function jsonBody(view: ErrorView): Record<string, unknown> {
  const { name, code, status, message } = view;
  return withTheRest({ name, code, status, message }, view);
}

/** The RFC 9457 problem document of an error. */
export function problemBody(view: ErrorView, words = UNTRANSLATED): Record<string, unknown> {
  const { name, code, status, message: detail, errors } = view;
  const { type, title } = view.problem ?? { type: 'about:blank', title: words.status(status) };
  // `instance` is listed so that no prop takes a member that the RFC defines.
  const members = { type, title, status, detail, instance: undefined, code, errors, name };
  return withTheRest(members, view);
}

function withTheRest(body: Record<string, unknown>, view: ErrorView): Record<string, unknown> {
  if (view.explanation !== undefined) body.explanation = view.explanation;
  if (view.response !== undefined) body.response = view.response;
  for (const key of Object.keys(view.props)) {
    if (!Object.hasOwn(body, key) && key !== '__proto__') body[key] = view.props[key];
  }
  if (view.errors) body.errors = view.errors;
  if (view.traceId) body.traceId = view.traceId;
  if (view.stack) body.stack = view.stack;
  if (view.causes) body.causes = view.causes;
  return body;
}
