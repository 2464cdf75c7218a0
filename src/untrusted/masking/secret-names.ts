const SECRET =
  /passw(or)?d|passphrase|authorization|cookie|token|secret|credential|jwt|(api|private|access)key|^(x?auth|pwd|pass)$/;
/** Names that have such a word, and tell about a secret or about something else. */
const INNOCENT =
  /tokeniz(er|ation)$|secretar(y|iat)|token(s?(used|usage|details)|ur[il]|endpoint)$|(token|cookie|secret|password)s?(count|limit|length|type|name|policy|ttl|expir(y|es(at|in)))$|(error|exception)$/;
/** Elsewhere these name ordinary data, such as a cache's key. In a query or header they sign in. */
const SECRET_PARAMETER = /(^|[_-])(key|auth|assertion)$|^sig$|signature$/i;
const PARAMETER_HOLDER = /(headers?|trailers)$|^(params|query|qs|searchParams)$/i;
const HEADER = /^((proxy-)?authorization|(set-)?cookie|x-[\w-]+|[\w-]+-(key|token|secret))$/i;
const FIELD_NAME = /^[a-z]{1,15}([A-Z_][a-z]{1,15}){0,3}$/;

/** Where a value is, and the value itself if it is known. */
interface NamePlace {
  /** Whether it is in a query or among headers. */
  readonly isParameter?: boolean;
  readonly value?: unknown;
}

/** Whether the value under a name is a secret. */
export type IsSecret = (name: string, place?: NamePlace) => boolean;

/** Knows the usual names, and those in `redact`. Case and punctuation do not count. */
export function secretNames(redact: readonly string[]): IsSecret {
  const extra = new Set(redact.map(simplify));
  const isSecret: IsSecret = (name, { isParameter = false, value } = {}) => {
    const simple = simplify(name);
    if (extra.has(simple)) return true;
    if (typeof value === 'boolean') return false;
    if (typeof value === 'number' && simple.includes('tokens')) return false;
    if (SECRET.test(simple)) return !INNOCENT.test(simple);
    return isParameter && SECRET_PARAMETER.test(name);
  };
  // A form spells a path as `card[pin]` or `card.pin`.
  return (name, place) =>
    isSecret(name, place) ||
    (/[.[]/.test(name) && name.split(/[.[\]]+/, 16).some((step) => isSecret(step, place)));
}

/** Whether HTTP clients and servers keep a query or headers under this key. */
export function holdsParameters(key = ''): boolean {
  return PARAMETER_HOLDER.test(key);
}

/** Whether a name is spelt as only a header's is. */
export function isHeaderName(name: string): boolean {
  return HEADER.test(name);
}

/** Whether two neighbours in a list are both names of fields, rather than a name and its value. */
export function areFieldNames(first: string, second: string): boolean {
  return !isHeaderName(first) && FIELD_NAME.test(second);
}

function simplify(name: string): string {
  return name.toLowerCase().replace(/[\s_.-]+/g, '');
}
