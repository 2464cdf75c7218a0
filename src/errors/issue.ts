import { isFields, read, readText } from '../untrusted/properties.js';
import { startOf } from '../untrusted/truncate.js';

/** The parts of a request, in the order in which their issues are listed. */
export const REQUEST_PARTS = ['body', 'query', 'params', 'headers'] as const;

/** The part of a request that input came from. */
export type RequestPart = (typeof REQUEST_PARTS)[number];

/** One thing wrong with the input. */
export interface Issue {
  /** `param-expected`, `param-unexpected`, `invalid-length`, `invalid-value`, or the app's own. */
  code: string;
  /** The keys and indexes that lead to it. */
  path: (string | number)[];
  /** What was expected. It never quotes a value. */
  message: string;
  /** What a translator needs, such as `{ min: 3 }`. */
  details?: Readonly<Record<string, unknown>>;
  /** The part of the request, if the input came from one. */
  in?: RequestPart;
}

const MAX_KEY_LENGTH = 100;

/** A path as an RFC 6901 pointer. */
export function pointerOf(path: Issue['path']): string {
  return path
    .map((key) => `/${shownKey(key).replaceAll('~', '~0').replaceAll('/', '~1')}`)
    .join('');
}

/** A path as a form would name it: `location[coordinates][1]`. */
export function paramNameOf(path: Issue['path']): string {
  let name = shownKey(path[0] ?? '');
  for (let at = 1; at < path.length; at++) name += `[${shownKey(path[at]!)}]`;
  return name;
}

/** Issues back from a reply's `errors`, which have pointers, or from a log, which has paths. */
export function reviveIssues(entries: unknown): Issue[] {
  if (!Array.isArray(entries)) return [];
  return entries.filter(isFields).map((entry) => {
    const [path, details] = [read(entry, 'path'), read(entry, 'details')];
    const part = REQUEST_PARTS.find((name) => name === read(entry, 'in'));
    return {
      code: readText(entry, 'code') ?? 'invalid-value',
      path: Array.isArray(path) ? path : pathOfPointer(readText(entry, 'pointer') ?? ''),
      message: readText(entry, 'message') ?? '',
      ...(isFields(details) && { details }),
      ...(part && { in: part }),
    };
  });
}

/** The path that an RFC 6901 pointer stands for. */
export function pathOfPointer(pointer: string): Issue['path'] {
  const keys = pointer.split('/').slice(1);
  return keys.map((key) => (/^(0|[1-9]\d{0,8})$/.test(key) ? Number(key) : keyOfToken(key)));
}

/** The key that one step of an RFC 6901 pointer spells. */
export function keyOfToken(token: string): string {
  return token.replaceAll('~1', '/').replaceAll('~0', '~');
}

/** As much of a key as an issue shows. A client must not choose the size of the reply. */
export function shownKey(key: string | number): string {
  const text = String(key);
  return text.length <= MAX_KEY_LENGTH ? text : startOf(text, MAX_KEY_LENGTH);
}
