import { replaceJsonValues } from './json-text.js';

/** What stands in place of a secret. */
export const MASK = '[redacted]';

const SECRET_KEY =
  /passw(or)?d|passphrase|authorization|cookie|token|secret|credential|jwt|(api|private|access)key|^(x?auth|pwd|pass)$/;
/** Elsewhere these name ordinary data, such as a cache's key. In a query or header they sign in. */
const SECRET_PARAMETER = /(^|[_-])(key|auth|assertion)$|^sig$|signature$/i;
/** The keys under which HTTP clients keep a request's query and headers. */
const PARAMETERS = /^(headers|params|query|qs|searchParams)$/;

const URL_USER = /:\/\/(?:[^\s/?#":]*:[^\s/"]*|[^\s/?#"]*)@/g;
const QUERY_KEY = /(?<=^|[?&#;\s])([\w.[\]%-]{1,64})=([^\s&#;"'?]*)/g;
/** After `Basic`, only what looks like base64 rather than a long word. */
const CREDENTIAL = /\b(Bearer|Basic(?= .[a-z]*[A-Z\d+/=])) [\w.~+/=-]{12,}/g;

/** Finds secrets by the key that they are under, and inside text. */
export interface Masker {
  /** `parent` is the key of the object that has `key`. */
  isSecret(key: string, parent?: string): boolean;
  /** Masks a URL's credentials, a Bearer or Basic credential, and secrets in a query, a form or JSON text. */
  maskText(text: string): string;
}

/** A masker for the usual keys, and for those in `redact`. Case and punctuation do not count. */
export function createMasker(redact: readonly string[] = []): Masker {
  const extra = new Set(redact.map(simplify));
  const isSecret = (key: string, parent = ''): boolean =>
    SECRET_KEY.test(simplify(key)) ||
    extra.has(simplify(key)) ||
    (PARAMETERS.test(parent) && SECRET_PARAMETER.test(key));
  const maskText = (text: string): string =>
    replaceJsonValues(text, isSecret, MASK)
      .replace(URL_USER, `://${MASK}@`)
      .replace(CREDENTIAL, `$1 ${MASK}`)
      .replace(QUERY_KEY, (pair, key: string) =>
        isSecret(key, 'query') ? `${key}=${MASK}` : pair,
      );
  return { isSecret, maskText };
}

function simplify(key: string): string {
  return key.toLowerCase().replace(/[\s_.-]/g, '');
}
