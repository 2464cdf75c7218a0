// JSON Schema's patterns have no flags, and validators read them as the flag `u` does. A pattern
// that cannot be said so is left out: it is better to say less than to refuse what a scheme takes.

const TOKEN = /\[(?:\\.|[^\]\\])*\]|\\.|\{\d+(?:,\d*)?\}|./gs;
/** The escapes that mean the same with `u`. In any other, a character stands for itself. */
const ESCAPE = /^\\[\dbBcdDfknrsStuvwWx^$\\.*+?()[\]{}|/]/;
/** What may match one half of a surrogate pair. */
const WIDE = /^(?:\.|\[\^.*|\\[BDSW]|\[.*(?:\\[DSW]|\\u[d-fD-F]|[\u0100-\uffff]).*)$/s;
/** With `u`, any character of two units. Without it, nothing. */
const PAIR = String.raw`[^\x00-\uffff]`;
const SURROGATE = /\\u[dD][89a-fA-F]|[\u{10000}-\u{10ffff}]/u;
const SET_NOTATION = /&&|--|\[[^\]]*\[/;

/** A pattern for JSON Schema that takes all that the expression takes, if there is one. */
export function jsonPatternOf({ source, flags }: RegExp): string | undefined {
  if (/[ims]/.test(flags) || (flags.includes('v') && SET_NOTATION.test(source))) return undefined;
  if (/[uv]/.test(flags)) return compilable(source);
  if (source.includes(String.raw`\u{`)) return undefined;
  const tokens = source.match(TOKEN) ?? [];
  const strict = tokens.map(strictToken).join('');
  const countsUnits = SURROGATE.test(source) || tokens.some(maySplitPair);
  return compilable(countsUnits ? `${strict}|${PAIR}` : strict);
}

/** The same for a pattern whose flags are not known, as another library writes it. */
export function mendedPattern(source: string): string | undefined {
  return compilable(source) ?? compilable((source.match(TOKEN) ?? []).map(strictToken).join(''));
}

/** A run that goes on until the end, or until a plain character, ends between two characters. */
function maySplitPair(token: string, at: number, tokens: string[]): boolean {
  if (!WIDE.test(token)) return false;
  const [quantifier = '', next = '$', after = ''] = tokens.slice(at + 1);
  const isStopped = /^(?:[\w$@:,;=<>#&%"' -]|\\[./])$/.test(next) && !/^[?*{]/.test(after);
  return !(/^[*+]$/.test(quantifier) && isStopped);
}

function strictToken(token: string): string {
  if (/^[\]{}]$/.test(token)) return `\\${token}`;
  if (!token.startsWith('[')) return unescaped(token);
  const members = token.slice(1, -1).match(/\\.|./gs) ?? [];
  const strict = members.map((member, at) => {
    const isBesideClass = [members[at - 1], members[at + 1]].some((it) =>
      /^\\[dsw]$/i.test(it ?? ''),
    );
    const isInside = at > 0 && at < members.length - 1;
    const isDash = member === '\\-' || (member === '-' && isBesideClass && isInside);
    return isDash ? '\\-' : unescaped(member);
  });
  return `[${strict.join('')}]`;
}

function unescaped(token: string): string {
  return token.startsWith('\\') && !ESCAPE.test(token) ? token.slice(1) : token;
}

function compilable(source: string): string | undefined {
  try {
    return new RegExp(source, 'u').source;
  } catch {
    return undefined;
  }
}
