import { objectFieldsOf } from '../compiler/tree/tree.js';
import type { RequestPart } from '../errors/issue.js';
import type { ParsedRequest, RequestHeaders } from '../request/request.js';
import type { Scheme } from '../scheme/scheme.js';
import { isFields } from '../untrusted/properties.js';

type Members = Record<string, unknown>;

/** What our middleware last did to one part of a request. */
interface Conversion {
  readonly sent: unknown;
  readonly written: unknown;
  /** The members as they were written, to tell which ones the app has changed since. */
  readonly members: Members | undefined;
}

const conversions = new WeakMap<object, Partial<Record<RequestPart, Conversion>>>();

/**
 * A part as it was before our middleware converted it, so that no mutator is given its own result.
 * What the app's own middleware has set or deleted since then holds.
 */
export function sentIn(request: ParsedRequest, part: RequestPart): unknown {
  // A test's mock request may have no headers.
  const current = part === 'headers' ? (request.headers ?? {}) : request[part];
  const conversion = conversionOf(request, part, current);
  if (!conversion) return current;
  const { sent, members } = conversion;
  if (!members || !isFields(sent) || !isFields(current)) return sent;
  const isDeleted = (key: string): boolean =>
    Object.hasOwn(members, key) && !Object.hasOwn(current, key);
  return Object.fromEntries([
    ...Object.entries(sent).filter(([key]) => !isDeleted(key)),
    ...Object.entries(current).filter(([key, value]) => !Object.is(value, members[key])),
  ]);
}

/** The headers as text, whatever a scheme has made of them. */
export function headersSentWith(request: ParsedRequest): RequestHeaders {
  return sentIn(request, 'headers') as RequestHeaders;
}

/** Makes the function that leaves a scheme's converted value in its part of a request. */
export function writerFor(
  part: RequestPart,
  scheme: Scheme,
): (request: ParsedRequest, sent: unknown, value: unknown) => void {
  const declared = objectFieldsOf(scheme['~tree'])?.map(({ key }) => key);
  const isShared = part === 'headers' || part === 'params';

  /** The value, with the current members that are no concern of this scheme. */
  function withOthers(value: Members, current: Members): Members {
    // `req.get` and other middleware look a header up by its lower-case name.
    const usual = (key: string): string => (part === 'headers' ? key.toLowerCase() : key);
    const own = new Set((declared ?? Object.keys(value)).map(usual));
    return Object.fromEntries([
      ...Object.entries(value).flatMap(([key, member]) => [
        [key, member],
        [usual(key), member],
      ]),
      ...Object.entries(current).filter(([key]) => !own.has(usual(key))),
    ]);
  }

  return (request, sent, value) => {
    const current = request[part];
    const keepsOthers = isShared || (declared && conversionOf(request, part, current));
    const written =
      keepsOthers && isFields(value) && isFields(current) ? withOthers(value, current) : value;
    // Express 5 has `query` as a getter on the prototype, which cannot be assigned to.
    const open = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(request, part, { ...open, value: written });
    const members = isFields(written) ? { ...written } : undefined;
    conversions.set(request, { ...conversions.get(request), [part]: { sent, written, members } });
  };
}

/** None once the part has been replaced, as Express does with `params` for each route. */
function conversionOf(
  request: object,
  part: RequestPart,
  current: unknown,
): Conversion | undefined {
  const conversion = conversions.get(request)?.[part];
  return conversion?.written === current ? conversion : undefined;
}
