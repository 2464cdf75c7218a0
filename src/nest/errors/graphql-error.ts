import type { Fields } from '../../untrusted/properties.js';
import type { ErrorView } from '../../failure/view/error-view.js';

/** An error that GraphQL reports with the view's message, and `body` as its `extensions`. */
export function graphqlErrorOf({ name, code, message }: ErrorView, body: Fields): Error {
  const extensions = { code, ...body, toJSON: withoutStacktrace };
  return Object.assign(new Error(message), { name, stack: `${name}: ${message}`, extensions });
}

/** Unless `NODE_ENV` is `production` or `test`, Apollo adds a `stacktrace` to its copy of the extensions. */
function withoutStacktrace(this: Fields): Fields {
  return { ...this, stacktrace: undefined, toJSON: undefined };
}
