import { isPlain, type Fields } from '../untrusted/properties.js';
import {
  decoded,
  decodedAllOrNothing,
  hasStrayField,
  hasStrayPercent,
  pairsOf,
  withoutMark,
  type Pair,
} from './url-encoding.js';

const NAMED_SEGMENT = /^[^[]+|\[(?!\d*\])[^[\]]*\]/g;
const BRACKET_IN_KEY = /(?:^|&)[^=&]*(?:\[|%5b)/i;

type SentField = [key: string, value: unknown];

/**
 * A parsed query or form as the client wrote it, whichever parser read it. One that nests does not
 * know the scheme: it makes `qty[17]=2` a list of one, and `rows[][id]=1&rows[][id]=2` one row. And
 * most leave `100%+caf%C3%A9` undecoded. A value that the app has changed stays.
 */
export function fieldsAsSent(parsed: Fields, text: string): Fields {
  const isNested = BRACKET_IN_KEY.test(text) && !Object.keys(parsed).some((it) => it.includes('['));
  if (!isNested && !hasStrayField(text)) return parsed;

  const sent = new Map<string, Pair[]>();
  for (const pair of pairsOf(withoutMark(text))) {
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

/** The keys and the primitive values in something parsed. */
export type Contents = { keys: string[]; values: unknown[] };

/** Lists them, at any depth. */
export function contentsOf(parsed: unknown): Contents {
  const keys: string[] = [];
  const values: unknown[] = [];
  // A queue, so that no depth overflows the stack, and a set, as middleware may have added a cycle.
  const containers = new Set<object>([[parsed]]);
  const take = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) values.push(value);
    else if (Array.isArray(value) || isPlain(value)) containers.add(value);
  };
  for (const container of containers) {
    if (Array.isArray(container)) Object.values(container).forEach(take);
    else {
      for (const key of Object.keys(container)) {
        keys.push(key);
        take((container as Fields)[key]);
      }
    }
  }
  return { keys, values };
}

function add(fields: Fields, key: string, value: string): void {
  const earlier = fields[key];
  if (Array.isArray(earlier)) earlier.push(value);
  else fields[key] = earlier === undefined ? value : [earlier, value];
}

function isUnchanged(parsed: SentField, pairs: readonly Pair[]): boolean {
  const sent = pairs.map((pair) => pair.map(decodedAllOrNothing) as SentField);
  if (typeof parsed[1] === 'string') return sent.length === 1 && sent[0]![1] === parsed[1];
  // qs drops these.
  const kept = sent.filter(([key]) => !key.includes('[__proto__]'));
  return pairs.length > 0 && fingerprintOf(kept) === fingerprintOf([parsed]);
}

/** The same for flat and for nested fields: each value, under its key less the indexes. */
function fingerprintOf(fields: readonly SentField[]): string {
  return JSON.stringify(fields.flatMap(sentValuesOf).sort());
}

function sentValuesOf([key, value]: SentField): string[] {
  if (typeof value !== 'object' || value === null) {
    return [`${key.match(NAMED_SEGMENT)?.join('')}=${typeof value} ${String(value)}`];
  }
  return Object.entries(value).flatMap(([inner, it]) => sentValuesOf([`${key}[${inner}]`, it]));
}
