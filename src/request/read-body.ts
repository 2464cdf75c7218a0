import { Refusal } from '../compiler/refusal.js';
import type { Shape } from '../compiler/shape.js';
import type { Node } from '../compiler/tree/tree.js';
import { faultSaying } from '../rules/fault.js';
import { isFields, type Fields } from '../untrusted/properties.js';
import { ISSUES } from '../words/issue-words.js';
import { isForm } from './body-media.js';
import { isMadeOfNothing } from './empty-body.js';
import { fieldsAsSent } from './fields.js';
import type { ParsedRequest, Reader } from './request.js';
import { sentBytes } from './sent-bytes.js';
import { FIELD_LIMIT, hasManyFields, hasStrayField, withoutMark } from './url-encoding.js';

/** How an object or a list starts once a form parser has taken it for a key. Express drops a `[`. */
const JSON_START = /^[\s[]*(?:\{\s*["}]|"|-?[\d.]+\s*,)/;
const JSON_AS_FORM = faultSaying(ISSUES.jsonAsForm);
const HAS_STRAY_PERCENT = faultSaying(ISSUES.strayPercent);
const LARGE_FORM_BYTES = 16_384;

/** Read once for all the parameters of a route, as even listing their keys is slow. */
const largeForms = new WeakMap<object, { fields: Fields; keys: string[] }>();

/** Chooses how each body is read, by its media type. With `name`, other keys may be left out. */
export function bodyReader(tree: Node, shape: Shape, name?: string): Reader {
  // An empty form is how a browser sends a record with no entries.
  const takesEmptyForm = !tree.optional && !tree.fallback && !shape.takesList && shape.takesAnyKey;
  return (body, request) => {
    const asForm = isForm(request.headers);
    if (isMadeOfNothing(body, request)) return asForm && takesEmptyForm ? {} : undefined;
    return asForm && isFields(body) ? readForm(body, request, name) : body;
  };
}

function readForm(form: Fields, request: ParsedRequest, name?: string): unknown {
  let read = largeForms.get(form);
  if (!read) {
    const keys = Object.keys(form);
    if (keys.some((key) => JSON_START.test(key))) {
      // The keys then hold the values, so none may be quoted.
      return new Refusal(JSON_AS_FORM.at([]));
    }
    const text = sentBytes(request)?.toString() ?? '';
    // Reading so many fields again would take several times as long as all else.
    if (hasManyFields(text) && hasStrayField(text)) return new Refusal(HAS_STRAY_PERCENT.at([]));
    const fields = fieldsAsSent(unmarked(form, keys), text);
    if (text.length < LARGE_FORM_BYTES) return fields;
    read = { fields, keys: fields === form ? keys : Object.keys(fields) };
    largeForms.set(form, read);
  }
  const { fields, keys } = read;
  if (name === undefined) return fields;
  const spellings = keys.filter((key) => key.startsWith(name));
  return spellings.length > FIELD_LIMIT
    ? fields
    : Object.fromEntries(spellings.map((key) => [key, fields[key]]));
}

/** Fastify takes a byte-order mark for part of a form's first key. */
function unmarked(form: Fields, keys: readonly string[]): Fields {
  if (keys.every((key) => key === withoutMark(key))) return form;
  return Object.fromEntries(keys.map((key) => [withoutMark(key), form[key]]));
}
