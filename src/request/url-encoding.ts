import { isUtf8 } from 'node:buffer';

const ESCAPES = /(?:%[\da-f]{2})+/gi;
const ESCAPES_BEYOND_ASCII = /(?:%[89a-f][\da-f])+/gi;
const ESCAPE = /%[\da-f]{2}/i;
const STRAY_PERCENT = /%(?![\da-f]{2})/i;
const TAIL = '%[89ab][\\da-f]';
/** One character but `[`, escaped as UTF-8. Those that start with E0, ED or F0 to F4 are left to the full test. */
const USUAL_ESCAPE = String.raw`%(?:(?!5b)[0-7][\da-f]|(?!c[01])[cd][\da-f]${TAIL}|e[1-9a-cef]${TAIL}${TAIL})`;
const USUAL = new RegExp(`^[^%[]*(?:${USUAL_ESCAPE}[^%[]*)*$`, 'i');

/** A key and its value, each still encoded. */
export type Pair = [key: string, value: string];

/** A quick test for text that every parser reads alike: it has no bracket, and only sound escapes. */
export function isReadAlike(text: string): boolean {
  return text.includes('%') ? USUAL.test(text) : !text.includes('[');
}

/** The fields of a query or form. */
export function pairsOf(text: string): Pair[] {
  const pairs: Pair[] = [];
  for (const pair of text.split('&')) {
    const at = pair.indexOf('=');
    if (pair !== '') pairs.push(at < 0 ? [pair, ''] : [pair.slice(0, at), pair.slice(at + 1)]);
  }
  return pairs;
}

/** Decodes as a browser does, to which a `%` that starts no escape is itself. */
export function decoded(text: string): string {
  const spaced = text.replaceAll('+', ' ');
  return spaced.includes('%') ? spaced.replace(ESCAPES, (run) => bytesOf(run).toString()) : spaced;
}

/** Decodes as qs and Fastify do, which leave all escapes of a text in it if one `%` is stray. */
export function decodedAllOrNothing(text: string): string {
  return STRAY_PERCENT.test(text) ? text.replaceAll('+', ' ') : decoded(text);
}

/** Whether a text has both escapes and a `%` that starts none. */
export function hasStrayPercent(text: string): boolean {
  return STRAY_PERCENT.test(text) && ESCAPE.test(text);
}

/** Whether any field of a query or form is such a text. */
export function hasStrayField(text: string): boolean {
  return hasStrayPercent(text) && text.split('&').some(hasStrayPercent);
}

/** Whether all escapes of a text are UTF-8. */
export function escapesUtf8(text: string): boolean {
  const runs = text.match(ESCAPES_BEYOND_ASCII);
  // The space keeps two runs from completing each other.
  return runs === null || isUtf8(bytesOf(runs.join('%20')));
}

function bytesOf(escapes: string): Buffer {
  return Buffer.from(escapes.replaceAll('%', ''), 'hex');
}
