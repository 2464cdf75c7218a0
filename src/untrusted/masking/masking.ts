import { TRUNCATED } from '../truncate.js';
import { decodePercents, MASK, maskNamedValues } from './named-values.js';
import { secretNames, type IsSecret } from './secret-names.js';

/** Every spelling of a secret has one of these. */
const MAY_HOLD_SECRET = /[:=,>%\\`]|bearer|basic/i;
/** A password may have any character, but what starts with digits and a slash is a port. */
const URL_USER =
  /(:\\{0,32}\/\\{0,32}\/)(?:[^\s/?#":]*:(?:[^\s/"]*|(?!\d+[/?#"'\\,])(?:[^\s:]|:(?!\\*\/))*)|[^\s/?#"]*)@/g;
const CREDENTIAL =
  /(bearer|basic)(:?[\s+]{1,8}(?:\\{0,32}["'])?)((?:[^\s"'`\\,;&<>)\]}]|\\{1,32}\/)+)/gi;
/** What follows each of those words in a sentence. */
const AFTER_BEARER =
  /^(?:[A-Z]?[a-z]{1,3}|JWT|(?:[Tt]oken|[Aa]uth|scheme|header|prefix|credential|realm|error)[a-z]*=?)[.:]?$/;
const AFTER_BASIC = /^(?:[^@]{1,5}|[A-Z]?[a-z]+(?:-[a-z]+)*[.:]?|realm=)$/;
/** What leads to the value in the message of one of Mongoose's validators. */
const VALIDATED_PATH = /Path `([\w.]{1,200})` (?:is invalid )?\(/g;
/** A stretch that may be one percent-encoded value. */
const STRETCH = /[^\s"&=?\\]+/g;
const MAX_ENCODINGS = 3;

/** Finds secrets by the name that they are under, and inside text. */
export interface Masker {
  readonly isSecret: IsSecret;
  /** Text with its secrets masked. Of a longer text, only `maxLength` characters are read and kept. */
  maskText(text: string, maxLength?: number): string;
}

/** A masker for the usual names, and for those in `redact`. */
export function createMasker(redact: readonly string[] = []): Masker {
  const isSecret = secretNames(redact);

  function mask(text: string, encodings = 0): string {
    if (!MAY_HOLD_SECRET.test(text)) return text;
    const masked = maskNamedValues(maskValidated(text, isSecret), isSecret)
      .replace(URL_USER, `$1${MASK}@`)
      .replace(CREDENTIAL, maskCredential);
    if (encodings === MAX_ENCODINGS || !masked.includes('%')) return masked;
    return masked.replace(STRETCH, (stretch) => {
      const decoded = decodePercents(stretch);
      const inner = decoded === stretch ? decoded : mask(decoded, encodings + 1);
      return inner === decoded ? stretch : inner.replace(/[\s"%&=?\\]/g, encodeURIComponent);
    });
  }

  function maskText(text: string, maxLength = Infinity): string {
    if (text.length <= maxLength) return mask(text);
    // The end goes, since nothing would tell whether it began inside a secret. The `@` makes what
    // the cut has left of a URL's credentials, or of any other value, look like a whole secret.
    const start = text.slice(0, maxLength).replace(/[\ud800-\udbff]$|%\w?$/, '');
    return mask(`${start}@`).replace(/@$/, '') + TRUNCATED;
  }

  return { isSecret, maskText };
}

/** Nothing marks the end of such a value, so the rest of its line goes with it. */
function maskValidated(text: string, isSecret: IsSecret): string {
  if (!text.includes('Path `')) return text;
  return text.replace(/.+/g, (line) => {
    const lead = [...line.matchAll(VALIDATED_PATH)].find(([, path]) => isSecret(path!));
    return lead ? `${line.slice(0, lead.index + lead[0].length)}${MASK})` : line;
  });
}

function maskCredential(whole: string, scheme: string, gap: string, value: string): string {
  const isWord = (/basic/i.test(scheme) ? AFTER_BASIC : AFTER_BEARER).test(value);
  return isWord || value.startsWith('[') ? whole : scheme + gap + MASK;
}
