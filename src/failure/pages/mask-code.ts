import type { Masker } from '../../untrusted/masking/masking.js';
import { MASK } from '../../untrusted/masking/named-values.js';

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
const STRING = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[^]|[^`\\])*(?:`|$)/;
/** A line that ends in an operator or an opening bracket goes on in the next. */
const END = /;|(?<![=:([?|+])\n/;
const TOKEN = new RegExp(`${COMMENT.source}|${STRING.source}|[\\w$]+|${END.source}`, 'g');
const QUOTED_KEY = /^['"][\w-]+['"]$/;

/** Masks each string that follows a secret's name in its statement. Every line keeps its number. */
export function maskStrings(code: string, masker: Masker): string {
  let followsSecret = false;
  return code.replace(TOKEN, (token) => {
    const [first = ''] = token;
    if (followsSecret && '\'"`'.includes(first)) {
      return first + token.replace(/.+/g, MASK) + first;
    }
    if (first === ';' || first === '\n') followsSecret = false;
    else if (/[\w$]/.test(first)) followsSecret ||= masker.isSecret(token);
    else if (QUOTED_KEY.test(token)) followsSecret ||= masker.isSecret(token.slice(1, -1));
    return token;
  });
}
