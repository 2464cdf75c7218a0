import { setOwn } from '../untrusted/own-keys.js';
import {
  decoded,
  decodedAllOrNothing,
  hasStrayField,
  hasStrayPercent,
  pairsOf,
  type Pair,
} from './url-encoding.js';

const BYTE_ORDER_MARK = /^\uFEFF/;
const NAMED_SEGMENT = /^[^[]+|\[(?!\d*\])[^[\]]*\]/g;
const BRACKET_IN_KEY = /(?:^|&)[^=&]*(?:\[|%5b)/i;

type Fields = Record<string, unknown>;
type Field = [key: string, value: unknown];

/**
 * A parsed query or form as the client wrote it, whichever parser read it. One that nests does not
 * know the scheme: it makes `qty[17]=2` a list of one, and `rows[][id]=1&rows[][id]=2` one row. And
 * most leave `100%+caf%C3%A9` undecoded. A value that the app has changed stays.
 */
export function fieldsAsSent(parsed: Fields, text: string): Fields {
  const isNested = BRACKET_IN_KEY.test(text) && !Object.keys(parsed).some((it) => it.includes('['));
  if (!isNested && !hasStrayField(text)) return parsed;

  const sent = new Map<string, Pair[]>();
  for (const pair of pairsOf(text.replace(BYTE_ORDER_MARK, ''))) {
    const key = decodedAllOrNothing(pair[0]);
    const name = isNested ? key.split('[', 1)[0]! : key;
    if (!sent.get(name)?.push(pair)) sent.set(name, [pair]);
  }
  const fields = Object.create(null) as Fields;
  for (const name of Object.keys(parsed)) {
    const pairs = sent.get(name) ?? [];
    const mayBeMisread = isNested || pairs.some((pair) => pair.some(hasStrayPercent));
    if (mayBeMisread && isUnchanged([name, parsed[name]], pairs)) {
      for (const [key, value] of pairs) add(fields, decoded(key), decoded(value));
    } else fields[name] = parsed[name];
  }
  return fields;
}

/** Fastify takes a byte-order mark for part of a form's first key. */
export function withoutMark(form: Fields, keys: readonly string[]): Fields {
  if (!keys.some((key) => BYTE_ORDER_MARK.test(key))) return form;
  const fields = {};
  for (const key of keys) setOwn(fields, key.replace(BYTE_ORDER_MARK, ''), form[key]);
  return fields;
}

function add(fields: Fields, key: string, value: string): void {
  const earlier = fields[key];
  if (Array.isArray(earlier)) earlier.push(value);
  else fields[key] = earlier === undefined ? value : [earlier, value];
}

function isUnchanged(parsed: Field, pairs: readonly Pair[]): boolean {
  const sent = pairs.map((pair) => pair.map(decodedAllOrNothing) as Field);
  if (typeof parsed[1] === 'string') return sent.length === 1 && sent[0]![1] === parsed[1];
  // qs drops these.
  const kept = sent.filter(([key]) => !key.includes('[__proto__]'));
  return pairs.length > 0 && contentOf(kept) === contentOf([parsed]);
}

/** The same for flat and for nested fields: each value, under its key less the indexes. */
function contentOf(fields: readonly Field[]): string {
  return JSON.stringify(fields.flatMap(leavesOf).sort());
}

function leavesOf([key, value]: Field): string[] {
  if (typeof value !== 'object' || value === null) {
    return [`${key.match(NAMED_SEGMENT)?.join('')}=${typeof value} ${String(value)}`];
  }
  return Object.entries(value).flatMap(([inner, it]) => leavesOf([`${key}[${inner}]`, it]));
}
