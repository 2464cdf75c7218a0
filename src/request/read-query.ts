import { nameFor } from '../compiler/key-names.js';
import { Refusal } from '../compiler/refusal.js';
import type { Shape } from '../compiler/shape.js';
import { faultSaying } from '../rules/fault.js';
import { isFields, type Fields } from '../untrusted/properties.js';
import { ISSUES } from '../words/issue-words.js';
import { contentsOf, fieldsAsSent } from './fields.js';
import type { ParsedRequest } from './request.js';
import { decoded, escapesUtf8, hasManyFields, pairsOf } from './url-encoding.js';

const CUT_SHORT = faultSaying(ISSUES.queryTooLong);
const QUERY_NOT_UTF8 = faultSaying(ISSUES.queryNotUtf8);
/** What a parser leaves of escapes that it cannot read. */
const UNREAD = /[%\uFFFD]/;

/** A parsed query as its client sent it, or why that cannot be known. */
export function readQuery(query: unknown, { url = '' }: ParsedRequest, shape: Shape): unknown {
  if (!isFields(query) || !url.includes('?')) return query;
  const start = url.indexOf('?') + 1;
  const text = url.slice(start, url.includes('#', start) ? url.indexOf('#', start) : undefined);
  if (hasManyFields(text) && contentsOf(query).values.length < pairsOf(text).length) {
    return new Refusal(CUT_SHORT.at([]));
  }
  const garbled = escapesUtf8(text) ? undefined : garbledName(query, text, shape);
  return garbled === undefined
    ? fieldsAsSent(query, text)
    : new Refusal(QUERY_NOT_UTF8.at([garbled]));
}

/** A key that the scheme drops is no concern of it, nor is one that the app's own parser could read. */
function garbledName(query: Fields, text: string, shape: Shape): string | undefined {
  if (!UNREAD.test([...Object.keys(query), ...contentsOf(query).values].join())) return undefined;
  for (const pair of pairsOf(text)) {
    const name = nameFor(decoded(pair[0]), shape);
    const isTaken = shape.keys.has(name) || shape.takesAnyKey || shape.keeps;
    if (isTaken && !pair.every(escapesUtf8)) return name;
  }
  return undefined;
}
