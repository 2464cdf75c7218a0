import { invalid } from '../rules/fault.js';
import { nameFor, Refusal } from '../compiler/nesting.js';
import type { Shape } from '../compiler/shape.js';
import { valuesIn } from './body-encoding.js';
import { isJsonAsForm, JSON_AS_FORM } from './body-media.js';
import { fieldsAsSent, withoutMark } from './form-fields.js';
import { streamOf, type ParsedRequest, type RequestHeaders } from './request.js';
import { sentBytes } from './sent-bytes.js';
import { decoded, escapesUtf8, hasStrayField, isReadAlike, pairsOf } from './url-encoding.js';
import { isFields } from '../untrusted/properties.js';

/** Where the query parsers of Node and of qs stop, without a word. */
const USUAL_FIELD_LIMIT = 1000;
const CUT_SHORT = invalid('fewer fields: the query has more than this server reads');
const NOT_UTF8 = invalid('text in UTF-8, but its % escapes are not valid UTF-8');
const STRAY_PERCENT = invalid('%25 for each % that starts no escape');
/** What a parser leaves of escapes that it cannot read. */
const UNREAD = /[%\uFFFD]/;
const LARGE_FORM_BYTES = 16_384;

type Fields = Record<string, unknown>;

/** Read once for all the parameters of a route, as even listing their keys is slow. */
const largeForms = new WeakMap<object, { fields: Fields; keys: string[] }>();

/** A parsed query as its client sent it, or why it cannot be known. */
export function readQuery(query: unknown, { url = '' }: ParsedRequest, shape: Shape): unknown {
  const isPlain = url.length < USUAL_FIELD_LIMIT && isReadAlike(url);
  if (isPlain || !isFields(query) || !url.includes('?')) return query;
  const [text = ''] = url.slice(url.indexOf('?') + 1).split('#', 1);
  if (isCutShort(query, text)) return new Refusal(CUT_SHORT.at([]));
  const garbled = escapesUtf8(text) ? undefined : garbledName(query, text, shape);
  return garbled === undefined ? fieldsAsSent(query, text) : new Refusal(NOT_UTF8.at([garbled]));
}

function isCutShort(query: Fields, text: string): boolean {
  return hasManyFields(text) && valuesIn(query).length < pairsOf(text).length;
}

function hasManyFields(text: string): boolean {
  const most = USUAL_FIELD_LIMIT;
  return text.length >= most && text.split('&', most + 1).length > most;
}

/** A key that the scheme drops is no concern of it, nor is one that the app's own parser could read. */
function garbledName(query: Fields, text: string, shape: Shape): string | undefined {
  if (!UNREAD.test([...Object.keys(query), ...valuesIn(query)].join())) return undefined;
  return pairsOf(text)
    .filter((pair) => !pair.every(escapesUtf8))
    .map(([key]) => nameFor(decoded(key), shape))
    .find((name) => shape.keys.has(name) || shape.takesAnyKey || shape.keeps);
}

/** A parsed form as its client sent it, or why it is none. With `name`, other keys may be left out. */
export function readForm(form: unknown, request: ParsedRequest, name?: string): unknown {
  if (!isFields(form)) return form;
  let read = largeForms.get(form);
  if (!read) {
    const keys = Object.keys(form);
    if (isJsonAsForm(keys)) {
      return new Refusal({ code: 'invalid-value', path: [], message: JSON_AS_FORM });
    }
    const text = sentBytes(request)?.toString() ?? '';
    // Reading so many fields again would take several times as long as all else.
    if (hasManyFields(text) && hasStrayField(text)) return new Refusal(STRAY_PERCENT.at([]));
    const fields = fieldsAsSent(withoutMark(form, keys), text);
    if (text.length < LARGE_FORM_BYTES) return fields;
    read = { fields, keys: fields === form ? keys : Object.keys(fields) };
    largeForms.set(form, read);
  }
  const { fields, keys } = read;
  if (name === undefined) return fields;
  const spellings = keys.filter((key) => key.startsWith(name));
  return spellings.length > USUAL_FIELD_LIMIT
    ? fields
    : Object.fromEntries(spellings.map((key) => [key, fields[key]]));
}

/** The headers, with each of these as a list of its lines, which Node has joined with commas. */
export function readHeaders(
  headers: unknown,
  request: ParsedRequest,
  listNames: readonly string[],
): unknown {
  let read = headers as RequestHeaders;
  for (const name of listNames) {
    if (typeof read[name] !== 'string' || !read[name].includes(', ')) continue;
    const lines = streamOf(request)?.headersDistinct?.[name];
    if (lines && lines.length > 1 && lines.join(', ') === read[name]) {
      read = { ...read, [name]: lines };
    }
  }
  return read;
}
