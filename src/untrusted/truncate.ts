import { define, type Fields } from './properties.js';

/** What stands in place of the part that was left out. */
export const TRUNCATED = '[Truncated]';

/** What makes an error whole, and leads to its causes. No number of other keys crowds these out. */
export const ERROR_MEMBERS = /^(?:name|message|stack|errors|cause|\$(?:outerText|unsent|merged))$/;

interface Cuts {
  readonly text: number;
  readonly entries: number;
  readonly depth: number;
}

/** Ever harder cuts. Each trims all parts alike, so that one huge part crowds out no other. */
const CUTS: readonly Cuts[] = [
  { text: 4096, entries: 1000, depth: Infinity },
  { text: 2048, entries: 100, depth: Infinity },
  { text: 1024, entries: 24, depth: 8 },
  { text: 256, entries: 24, depth: 3 },
  { text: 128, entries: 24, depth: 1 },
];

/** JSON-safe data as it is, or else cut down to `maxSize`, which must be at least 8,000. */
export function truncate<T extends object>(json: T, maxSize: number): T {
  let result: unknown = json;
  for (let at = 0; at < CUTS.length && sizeOf(result) > maxSize; at++) {
    result = cut(result, CUTS[at] as Cuts, 0);
  }
  return result as T;
}

/** About how many characters JSON-safe data takes to write, before any are escaped. */
export function sizeOf(json: unknown): number {
  if (typeof json === 'string') return json.length + 3;
  if (typeof json !== 'object' || json === null) return String(json).length + 3;
  let size = 2;
  if (Array.isArray(json)) for (const item of json) size += sizeOf(item);
  else for (const key in json) size += key.length + 3 + sizeOf((json as Fields)[key]);
  return size;
}

/** Text of at most `max` characters. The middle goes, since a stack has its frames at the end. */
export function shorten(text: string, max: number): string {
  if (text.length <= max) return text;
  const half = Math.floor((max - TRUNCATED.length) / 2);
  return startOf(text, half) + TRUNCATED + text.slice(-half).replace(/^[\udc00-\udfff]/, '');
}

/** The first `max` units of a text, less the half of a character that the cut may leave. */
export function startOf(text: string, max: number): string {
  return text.slice(0, max).replace(/[\ud800-\udbff]$/, '');
}

function cut(json: unknown, cuts: Cuts, depth: number): unknown {
  if (typeof json === 'string') return shorten(json, cuts.text);
  if (typeof json !== 'object' || json === null) return json;
  if (depth >= cuts.depth) return TRUNCATED;
  if (Array.isArray(json)) {
    const items = json.slice(0, cuts.entries).map((item) => cut(item, cuts, depth + 1));
    return json.length > items.length ? [...items, TRUNCATED] : items;
  }
  const entries = Object.entries(json);
  const fields: Fields = {};
  for (const [key, value] of entries.filter(
    ([it], at) => at < cuts.entries || ERROR_MEMBERS.test(it),
  )) {
    define(fields, shorten(key, cuts.text), cut(value, cuts, depth + 1), true);
  }
  if (entries.length > cuts.entries) fields[TRUNCATED] = true;
  return fields;
}
