// This scans and does not parse, since the text may be cut off, malformed or inside a sentence.
// A client may have written it, so each pattern reads any stretch of it only a few times.
import { areFieldNames, holdsParameters, isHeaderName, type IsSecret } from './secret-names.js';

/** What stands in place of a secret. */
export const MASK = '[redacted]';

/** Each time that JSON is put inside a JSON string, its quotes get more backslashes. */
const QUOTE = /\\{0,63}["'`]/.source;
const BLANK = String.raw`(?:\s|\\{1,32}[nrt]){0,64}`;
const NAME = String.raw`(?<![\w.[\]%-])(?<name>(?:[\w.[\]%-]+|(?<=["'])(?:[\w -]|\\{1,32}u00\w\w){1,64}(?=${QUOTE})))(?![\w.[\]%-])`;
/** As in `"a": 1`, `'a' => 1`, `"a", "1"`, `"name": "a", "value": 1` and a multipart field. */
const AFTER_QUOTE = String.raw`(?<quote>${QUOTE})(?:${BLANK}(?:(?:,${BLANK}(?:${QUOTE})?value(?:${QUOTE})?)?:|=>|(?<comma>,)(?=${BLANK}${QUOTE}))${BLANK}|(?<part>(?:\r\n|\\{1,32}r\\{1,32}n){2}))`;
/** As in `a=1`, `a = 1`, `a: 1` and `<a>1`. */
const AFTER_NAME = String.raw`(?:=|\\{1,32}u003d| {1,8}= {0,8})|(?<colon>:[ \t]{0,8})|(?<tag>>)(?<=<[\w.:-]{1,80}>)`;
const LEAD = new RegExp(`${NAME}(?:${AFTER_QUOTE}|${AFTER_NAME})`, 'g');

const OPENING_QUOTE = new RegExp(QUOTE, 'y');
/** A quote ends a bare value only where it closes the string that the value is in. */
const CLOSING_QUOTE = String.raw`(?<!\\)(${QUOTE})(?:$|,\s*${QUOTE}|[\]}]+(?:$|[\s,\\"]))`;
const END_OF_WORD = new RegExp(String.raw`[\s&]|;(?=\s|[\w ]{1,32}=)|${CLOSING_QUOTE}`, 'g');
const END_OF_LINE = new RegExp(String.raw`[\r\n]|(?<!\\)\\{1,32}r\\{1,32}n|${CLOSING_QUOTE}`, 'g');
const ANY_QUOTE = new RegExp(String.raw`(?<!\\)${QUOTE}`, 'g');
const END_OF_ELEMENT = /<\//g;
const SCHEME = /^(?:bearer|basic|token) /i;
const LITERAL = /^(?:true|false|0|[1-9]\d{0,8})(?=$|[\s,&}\]])/;
const PLAIN_WORD = /^[A-Z]?[a-z]{1,15}(?=$|\s|[,.;](?:$|\s))/;

type Lead = Partial<Record<'quote' | 'comma' | 'part' | 'colon' | 'tag', string>> & {
  readonly name: string;
};

/** Where each spelling of a quote first stands. One that is not before a value closes no string around it. */
type FirstQuotes = ReadonlyMap<string, number>;

/** Masks each value that follows a secret's name in JSON, a form, headers, XML or inspected data. */
export function maskNamedValues(text: string, isSecret: IsSecret): string {
  let result = '';
  let done = 0;
  let parametersEnd = 0;
  let quotes: FirstQuotes | undefined;
  LEAD.lastIndex = 0;
  for (let match = LEAD.exec(text); match; match = LEAD.exec(text)) {
    const lead = match.groups as Lead;
    const start = LEAD.lastIndex;
    const name = nameInText(lead.name, text[match.index - 1] === '\\');
    const next = text.slice(start, start + 64);
    if (start > parametersEnd && /^[[{]/.test(next) && holdsParameters(name)) {
      parametersEnd = endOfJson(text, start);
    }
    const isHeaderLine = lead.colon !== undefined && isHeaderName(name);
    const isParameter = start < parametersEnd || isHeaderLine || /=|u003d/.test(match[0]);
    const literal = LITERAL.exec(next)?.[0];
    if (!isSecret(name, { isParameter, value: literal && JSON.parse(literal) })) continue;

    const before = text.slice(Math.max(0, match.index - 16), match.index);
    if (start >= parametersEnd && isNoValue({ ...lead, name }, before, next)) continue;
    quotes ??= firstQuotesOf(text);
    const [end, quote] = valueInText(
      text,
      start,
      lead,
      isHeaderLine ? END_OF_LINE : END_OF_WORD,
      quotes,
    );
    result += text.slice(done, start) + quote + MASK + quote;
    done = LEAD.lastIndex = end;
  }
  return result + text.slice(done);
}

/** A name with its escapes read, less the end of an escape before it, such as the `n` of `\n`. */
function nameInText(spelt: string, followsBackslash: boolean): string {
  const name = followsBackslash ? spelt.replace(/^(?:u00\w\w|[nr]|t(?!ok))/, '') : spelt;
  return decodePercents(name.replace(/\\+u00/g, '%'));
}

/** Reads the percent escapes of ASCII. Unlike `decodeURIComponent`, it takes any text. */
export function decodePercents(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/%[0-7][\da-f]/gi, (it) => String.fromCharCode(parseInt(it.slice(1), 16)));
}

/** Whether what follows the name is a sentence, a place in a file, or the next name of a list. */
function isNoValue({ name, comma, colon }: Lead, before: string, next: string): boolean {
  if (comma) {
    const isPair = /[[,]\s*\[\s*\\*["']$/.test(before);
    return !isPair && areFieldNames(name, /^\\*["'`](\w*)\\*["'`]/.exec(next)?.[1] ?? '');
  }
  if (!colon) return false;
  const isInPath = colon === ':' && (before.endsWith('/') || /^\d+:\d/.test(next));
  if (isInPath || /^(?:$|[\r\n])/.test(next)) return true;
  if (isHeaderName(name)) return /^(?:is|expected|must) /.test(next);
  return PLAIN_WORD.test(next) && (/\w $/.test(before) || /^\w+ \w/.test(next));
}

/** Where the value at `start` ends, and the quote to put around its mask. */
function valueInText(
  text: string,
  start: number,
  lead: Lead,
  end: RegExp,
  quotes: FirstQuotes,
): [number, string] {
  const find = (pattern: RegExp, from: number): number => {
    pattern.lastIndex = from;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const [, closing] = match;
      if (!closing || (quotes.get(closing) ?? start) < start) return match.index;
      pattern.lastIndex = match.index + closing.length;
    }
    return text.length;
  };
  if (lead.tag) return [find(END_OF_ELEMENT, start), ''];
  if (lead.part) return [find(END_OF_LINE, start), ''];
  const quote = quoteAt(text, start);
  if (lead.quote) return [endOfJson(text, start), quote ?? lead.quote];
  if (lead.colon && (quote || /[[{]/.test(text.charAt(start)))) {
    return [endOfJson(text, start), quote ?? ''];
  }
  const scheme = SCHEME.exec(text.slice(start, start + 8))?.[0] ?? '';
  if (!quote) return [find(end, start + scheme.length), ''];
  // In a form, the quote may be only the first character of the value.
  return [find(end, endOfString(text, start, quote)), quote];
}

function firstQuotesOf(text: string): FirstQuotes {
  const quotes = new Map<string, number>();
  for (const { 0: quote, index } of text.matchAll(ANY_QUOTE)) {
    if (!quotes.has(quote)) quotes.set(quote, index);
  }
  return quotes;
}

function quoteAt(text: string, at: number): string | undefined {
  OPENING_QUOTE.lastIndex = at;
  return OPENING_QUOTE.exec(text)?.[0];
}

function endOfJson(text: string, start: number): number {
  const marks = /[\s,[\]{}]|(?<!\\)\\*["'`]/g;
  let depth = 0;
  marks.lastIndex = start;
  for (let match = marks.exec(text); match; match = marks.exec(text)) {
    const [mark] = match;
    if (/["'`]/.test(mark)) {
      marks.lastIndex = endOfString(text, match.index, mark);
      if (match.index === start) return marks.lastIndex;
    } else if ('[{'.includes(mark)) depth++;
    else if (depth === 0) return match.index;
    else if (']}'.includes(mark) && --depth === 0) return marks.lastIndex;
  }
  return text.length;
}

/** A quote closes the string if, at the depth of the opening one, its backslashes all pair up. */
function endOfString(text: string, start: number, quote: string): number {
  const mark = quote.slice(-1);
  let at = text.indexOf(mark, start + quote.length);
  for (; at >= 0; at = text.indexOf(mark, at + 1)) {
    let length = 1;
    while (text[at - length] === '\\') length++;
    if (length % (2 * quote.length) === quote.length) return at + 1;
  }
  return text.length;
}
