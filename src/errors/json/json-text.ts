/** A key with its colon. In JSON that is itself inside a JSON string, the quotes are escaped. */
const KEY = /(\\{0,7}")([\w.-]{1,64})\1\s*:\s*/g;

/**
 * Puts `replacement` in place of the values of some keys, wherever `text` holds JSON. It scans and
 * does not parse, since that JSON may be cut off, malformed or in the middle of a sentence.
 */
export function replaceJsonValues(
  text: string,
  isChosen: (key: string) => boolean,
  replacement: string,
): string {
  let result = '';
  let done = 0;
  for (const { 0: lead, 1: quote = '"', 2: key = '', index } of text.matchAll(KEY)) {
    if (index < done || !isChosen(key)) continue;
    const start = index + lead.length;
    result += text.slice(done, start) + quote + replacement + quote;
    done = endOfValue(text, start, quote);
  }
  return result + text.slice(done);
}

function endOfValue(text: string, start: number, quote: string): number {
  let depth = 0;
  let at = start;
  while (at < text.length) {
    const char = text.charAt(at);
    if (depth === 0 && /[\s,\]}]/.test(char)) break;
    if ('[{'.includes(char)) depth++;
    else if (']}'.includes(char)) depth--;
    at = text.startsWith(quote, at) ? endOfString(text, at, quote) : at + 1;
  }
  return at;
}

function endOfString(text: string, start: number, quote: string): number {
  const backslash = '\\'.repeat(quote.length);
  let at = start + quote.length;
  while (at < text.length && !text.startsWith(quote, at)) {
    const isEscape =
      text.startsWith(backslash + quote, at) || text.startsWith(backslash + backslash, at);
    at += isEscape ? 2 * quote.length : 1;
  }
  return at + quote.length;
}
