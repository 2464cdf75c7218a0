import { validateHeaderName, validateHeaderValue, type OutgoingHttpHeader } from 'node:http';
import type { OnCrash } from '../error-log.js';
import { inUtf8, MEDIA_TYPES } from '../formats/negotiation.js';
import type { Rendered } from '../formats/render.js';
import type { ErrorView } from '../view/error-view.js';
import type { ReplyTarget } from './reply-target.js';
import { FRAMING, isForSuccess } from './success-headers.js';

/** An error's header may quote input, and clients refuse a whole reply for one much longer. */
const MAX_HEADER = 8192;

/**
 * Sends a rendered error. A header that Node or a client would refuse is reported and dropped.
 *
 * @param language The tag of its language, in an app that has `languages`.
 */
export function writeReply(
  target: ReplyTarget,
  view: ErrorView,
  { format, body, policy }: Rendered,
  onCrash: OnCrash,
  language?: string,
): void {
  const earlier = target.headers();
  for (const name of Object.keys(earlier)) {
    const isKept = !isForSuccess(name, earlier[name], view.status);
    if (isKept && isValidHeader(name, earlier[name], onCrash)) continue;
    target.removeHeader(name);
    earlier[name] = undefined;
  }

  // A cache lays the headers of a 304 over those that it holds, so ours would misdescribe its copy.
  if (view.status === 304) return target.send(304);

  target.setHeader('cache-control', 'no-store');
  if (language) target.setHeader('content-language', language);
  let { vary } = earlier;
  for (const [key, value] of Object.entries(view.headers ?? {})) {
    const name = key.toLowerCase();
    if (FRAMING.includes(name) || !isValidHeader(name, value, onCrash, MAX_HEADER)) continue;
    if (name === 'vary') vary = joined(vary, value);
    else target.setHeader(name, name === 'set-cookie' ? joined(earlier[name], value) : value);
  }
  vary = varyingBy('Accept', vary);
  target.setHeader('vary', language ? varyingBy('Accept-Language', vary) : vary);
  target.setHeader('x-content-type-options', 'nosniff');
  target.setHeader('content-type', inUtf8(MEDIA_TYPES[format]));
  if (policy) target.setHeader('content-security-policy', policy);

  // A write that failed leaves its reason phrase behind, which would give "500 OK".
  if (Object.hasOwn(target.raw, 'statusMessage')) target.raw.statusMessage = '';
  target.send(view.status, body);
}

function isValidHeader(
  name: string,
  value: unknown,
  onCrash: OnCrash,
  maxLength = Infinity,
): value is OutgoingHttpHeader {
  if (value === undefined || value === null) return false;
  try {
    validateHeaderName(name);
    for (const item of Array.isArray(value) ? value : [value]) {
      if (typeof item === 'object' || typeof item === 'function') throw new TypeError('Not text');
      validateHeaderValue(name, item);
    }
    if (String(value as OutgoingHttpHeader).length > maxLength) throw new RangeError('Too long');
    return true;
  } catch {
    onCrash(
      new TypeError(`The header "${name}" was dropped: HTTP cannot carry its name or value.`),
    );
    return false;
  }
}

function joined(first: OutgoingHttpHeader | undefined, second: OutgoingHttpHeader): string[] {
  return [first ?? [], second].flat().map(String);
}

function varyingBy(field: string, vary: OutgoingHttpHeader | undefined): string {
  if (vary === undefined) return field;
  const fields = [vary].flat().join(', ');
  const names = fields.split(',').map((name) => name.trim().toLowerCase());
  return names.includes('*') || names.includes(field.toLowerCase())
    ? fields
    : `${fields}, ${field}`;
}
