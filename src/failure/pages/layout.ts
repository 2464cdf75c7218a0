import { markup, type Markup } from '../../untrusted/markup.js';
import { NO_TITLE } from '../error-settings.js';
import type { Translation } from '../view/translation.js';
import { STYLE } from './style.js';

/** What a page says first of an error, or of its class. */
interface Summary {
  readonly status?: number;
  readonly message: string;
  readonly explanation?: string;
  readonly response?: string;
}

/** A self-contained page, with no script. `title` is the app's, and `subject` this page's own. */
export function page(words: Translation, title: string, content: Markup, subject?: string): string {
  const app = title === NO_TITLE ? undefined : title;
  return markup`<!doctype html>
<html lang="${words.tag ?? 'en'}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${subject ? [subject, app].filter(Boolean).join(' · ') : (app ?? words.say('error'))}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
${app && markup`<header>${app}</header>`}
${content}
</main>
</body>
</html>
`.html;
}

/** The status, what happened, why, and what to do. */
export function summary(
  words: Translation,
  { status, message, explanation, response }: Summary,
): Markup {
  return markup`${status && badge(words, status)}
<h1>${message}</h1>
${explanation && markup`<p class="lead">${explanation}</p>`}
${response && markup`<h2>${words.say('whatToDo')}</h2><p class="card">${response}</p>`}`;
}

/** A name and its value. */
export type Fact = readonly [string, string | number | Markup | undefined];

/** An error's props, each as text, since an object among them could pass for markup. */
export function propFacts(props: Readonly<Record<string, unknown>>): Fact[] {
  return Object.entries(props).map(([key, value]) => [
    key,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
}

/** A table of facts. One with no value is left out. */
export function details(heading: string, facts: readonly Fact[]): Markup {
  const rows = facts
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => markup`<div class="row"><dt>${key}</dt><dd>${value}</dd></div>`);
  return markup`<h2>${heading}</h2><dl class="card">${rows}</dl>`;
}

function badge(words: Translation, status: number): Markup {
  const classes = status >= 500 ? 'status ours' : 'status';
  return markup`<p class="${classes}">${status} ${words.status(status)}</p>`;
}
