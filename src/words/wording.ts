/** Text with `{holes}`, or one such text for each plural form of its number. */
export type Wording = string | { readonly one: string; readonly other: string };

/** The names of a wording's holes. */
export type HolesOf<Text> = Text extends { readonly other: infer Other }
  ? HolesOf<Other>
  : Text extends `${string}{${infer Name}}${infer Rest}`
    ? Name | HolesOf<Rest>
    : never;

/** What fills the holes of a wording. */
export type Values = Readonly<Record<string, string | number | bigint | undefined>>;

/** Splitting at it leaves the names of the holes at the odd places. */
export const HOLE = /\{(\w+)\}/g;

/** A wording's text, or that of each of its plural forms. */
export function textsOf(wording: string | object): string[] {
  return typeof wording === 'string' ? [wording] : Object.values(wording);
}

/** The number that chooses a plural form. */
export function numberIn({ count, max, min }: Values): number {
  return Number(count ?? max ?? min);
}

/** A text with its holes filled. */
export function fill(text: string, values: Values): string {
  return text.replace(HOLE, (_, name: string) => String(values[name]));
}

/** An English wording with its holes filled. */
export function say<const Text extends Wording>(
  wording: Text,
  values: Readonly<Record<HolesOf<Text>, string | number | bigint>>,
): string {
  const forms: Wording = wording;
  if (typeof forms === 'string') return fill(forms, values);
  return fill(numberIn(values) === 1 ? forms.one : forms.other, values);
}

/** `a`, `a or b`, `a, b or c`. */
export function either(words: readonly string[]): string {
  return listed(words, 'or');
}

/** The words with commas between them, and the link before the last. */
export function listed(words: readonly string[], link: 'and' | 'or'): string {
  if (words.length < 2) return words.join('');
  return `${words.slice(0, -1).join(', ')} ${link} ${words.at(-1)}`;
}
