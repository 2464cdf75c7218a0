const ESCAPES = /(?:%[\da-f]{2})+/gi;
const BEYOND_ASCII = /(?:%[89a-f][\da-f])+/gi;
const ESCAPE = /%[\da-f]{2}/i;
const STRAY_PERCENT = /%(?![\da-f]{2})/i;

/** Where the query parsers of Node and of qs stop, without a word. */
export const FIELD_LIMIT = 1000;

/** A key and its value, each still encoded. */
export type Pair = [key: string, value: string];

/** Whether a query or form has more fields than the usual parsers read. */
export function hasManyFields(text: string): boolean {
  return text.length >= FIELD_LIMIT && text.split('&', FIELD_LIMIT + 1).length > FIELD_LIMIT;
}

/** A text without the byte-order mark at its start. */
export function withoutMark(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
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
  const decodedRun = (run: string): string =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString();
  return text.replaceAll('+', ' ').replace(ESCAPES, decodedRun);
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
  try {
    // The space keeps two runs from completing each other.
    decodeURIComponent(text.match(BEYOND_ASCII)?.join(' ') ?? '');
    return true;
  } catch {
    return false;
  }
}
