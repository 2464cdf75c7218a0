/** HTML that is safe to send. Only `markup` makes it. */
export interface Markup {
  readonly source: string;
}

type Part = Markup | readonly Markup[] | string | number | undefined;

/** A template tag for HTML that escapes every value, unless the value is itself `Markup`. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return { source: strings.reduce((html, text, i) => html + sourceOf(parts[i - 1]) + text) };
}

function sourceOf(part: Part): string {
  if (typeof part === 'object') return 'source' in part ? part.source : part.map(sourceOf).join('');
  return String(part ?? '').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
