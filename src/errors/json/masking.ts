/** What stands in place of a secret. */
export const MASK = '[redacted]';

const SECRET_KEY =
  /passw(or)?d|passphrase|authorization|cookie|token|secret|credential|(api|private|access)key|^(auth|pwd|pass)$/;
const URL_USER = /:\/\/(?:[^\s/?#":]*:[^\s/"]*|[^\s/?#"]*)@/g;
const QUERY_KEY = /(?<=^|[?&#;\s])([\w.[\]%-]{1,64})=([^\s&#;"'?]*)/g;
const JSON_PAIR = /"([\w-]{1,64})"(\s*:\s*)"(?:[^"\\]|\\.)*"/g;
const BEARER = /\bBearer [\w.~+/=-]{12,}/g;

/** Finds secrets by the key that they are under, and inside text. */
export interface Masker {
  isSecret(key: string): boolean;
  /** Masks a URL's credentials, a bearer token, and secrets in a query, a form or JSON text. */
  maskText(text: string): string;
}

/** A masker for the usual keys, and for those in `redact`. Case and punctuation do not count. */
export function createMasker(redact: readonly string[] = []): Masker {
  const extra = new Set(redact.map(simplify));
  const isSecret = (key: string): boolean =>
    SECRET_KEY.test(simplify(key)) || extra.has(simplify(key));
  const maskText = (text: string): string =>
    text
      .replace(URL_USER, `://${MASK}@`)
      .replace(BEARER, `Bearer ${MASK}`)
      .replace(QUERY_KEY, (pair, key: string) =>
        isSecret(key) || /^(key|sig|.*signature)$/i.test(key) ? `${key}=${MASK}` : pair,
      )
      .replace(JSON_PAIR, (pair, key: string, colon: string) =>
        isSecret(key) ? `"${key}"${colon}"${MASK}"` : pair,
      );
  return { isSecret, maskText };
}

function simplify(key: string): string {
  return key.toLowerCase().replace(/[\s_.-]/g, '');
}
