import { invalid, mismatch } from '../../rules/fault.js';
import { KINDS } from '../../words/issue-words.js';
import type { SourceRules } from './source.js';

const NOT_TEXT = mismatch(KINDS.jsonText);
// The parser's own message quotes the input.
const NOT_JSON = invalid(KINDS.validJson);

/** The value that a text holds as JSON, or a `Fault`. Where JSON is the source, it may be that value already. */
export function readJsonText(value: unknown, { isText }: SourceRules): unknown {
  if (typeof value !== 'string') return isText ? NOT_TEXT : value;
  try {
    return JSON.parse(value);
  } catch {
    return NOT_JSON;
  }
}
