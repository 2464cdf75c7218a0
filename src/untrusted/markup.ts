/** HTML that is safe to send. Only `markup` makes it. */
export interface Markup {
  readonly html: string;
}

type Insert = Markup | readonly Markup[] | string | number | undefined;

/** A template tag for HTML that escapes every value, unless the value is itself `Markup`. */
export function markup(strings: TemplateStringsArray, ...values: Insert[]): Markup {
  return { html: strings.reduce((html, text, i) => html + htmlOf(values[i - 1]) + text) };
}

function htmlOf(value: Insert): string {
  if (typeof value === 'object') return 'html' in value ? value.html : value.map(htmlOf).join('');
  return String(value ?? '').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
