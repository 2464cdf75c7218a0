import { declaredFace, type PublicFace } from '../../errors/base/faces.js';
import type { AnyErrorClass } from '../../errors/base/types.js';
import { Http400Error, Http413Error, Http415Error } from '../../errors/http-errors.js';
import { NeedsError } from '../../errors/needs-error.js';
import { takesUpload } from '../../request/multipart/uploads.js';
import type { Handler } from '../internals/route-arguments.js';
import type { Declaration } from '../needs/declared/declarations.js';
import type { NeedsPipeOptions } from '../needs/declared/needs.options.js';
import { BODIES } from '../../words/reply-words.js';
import { exampleRefusal } from './error-examples.js';

/** An error that a route can answer with. */
export interface ListedError {
  readonly Class: AnyErrorClass;
  readonly face: PublicFace;
  /** The name of its component, if that is not the class's. */
  readonly component?: string;
  /** Who throws it. Without `ErrorsModule`, only the checks answer with our body. */
  readonly thrownBy: readonly ('checks' | 'others')[];
  /** One that the route can really throw, where the class alone does not make one. */
  readonly example?: Error;
}

/** What is listed for an error class of the app's. */
export function listedClass(Class: AnyErrorClass): ListedError {
  return { Class, face: declaredFace(Class), thrownBy: ['others'] };
}

/** What a route answers before its handler runs: to input that does not fit, or cannot be read. */
export function inputErrors(
  handler: Handler,
  declarations: readonly Declaration[],
  options: NeedsPipeOptions,
  hasErrorsModule: boolean,
): ListedError[] {
  const takesBody = handler.parameters.some(
    ({ part, decorated }) => (decorated?.part ?? part) === 'body' && !decorated?.empty,
  );
  const unreadable = takesBody
    ? [
        unread(Http413Error, 'The body is too large.'),
        unread(Http415Error, 'The body is of a type or an encoding that the route cannot read.'),
      ]
    : [];
  // Another library checks such a route, and its 400 is not ours to describe.
  if (declarations.length === 0) return hasErrorsModule ? unreadable : [];

  const { status = 400 } = options;
  const example = exampleRefusal(declarations, options, status);
  const listed: ListedError[] = [{ ...refusal(status, 'The request is not valid.'), example }];
  if (declarations.some(takesUpload)) {
    const tooLarge = refusal(413, 'A file or a field of the form is too large.');
    listed.push({ ...tooLarge, component: 'NeedsError413' });
  }
  if (takesBody) {
    const malformed = unread(Http400Error, 'The body is malformed.');
    listed.push({ ...malformed, example: new Http400Error(BODIES.bodyNotJson) });
  }
  return [...listed, ...unreadable];
}

/** Whether a class is `NeedsError` or descends from it. */
export function isNeedsClass(Class: AnyErrorClass): boolean {
  return Class === NeedsError || Class.prototype instanceof NeedsError;
}

/** Each class once for each of its statuses, as it was first listed. */
export function distinct(listed: ListedError[]): ListedError[] {
  const isSame = (one: ListedError) => (other: ListedError) =>
    one.Class === other.Class && one.face.status === other.face.status;
  return listed.filter((error, at) => listed.findIndex(isSame(error)) === at);
}

function refusal(status: number, message: string): ListedError {
  const face = { ...declaredFace(NeedsError), status, message };
  return { Class: NeedsError, face, thrownBy: ['checks'] };
}

function unread(Class: AnyErrorClass, message: string): ListedError {
  return { Class, face: { ...declaredFace(Class), message }, thrownBy: ['checks', 'others'] };
}
