import { statusPhrase } from '../view/status-phrase.js';
import type { ErrorCause, ErrorEntry, ErrorView } from '../view/error-view.js';
import { markup, type Markup } from '../../errors/text/markup.js';
import { placeOf } from './text.js';

const STYLE = markup`
:root { color-scheme: light dark; --text: #1c2024; --soft: #5a626b; --page: #fcfcfd; --panel: #f0f1f3; --accent: #b3261e }
@media (prefers-color-scheme: dark) {
  :root { --text: #e8eaed; --soft: #a3abb5; --page: #16181b; --panel: #23262b; --accent: #ff9b91 }
}
body { margin: 0; background: var(--page); color: var(--text); font: 1rem/1.55 system-ui, sans-serif }
main { max-width: 46rem; margin: 0 auto; padding: 10vh 1.25rem 3rem; overflow-wrap: anywhere }
h1 { margin: 0.25rem 0 1rem; font-size: 1.6rem; line-height: 1.25; white-space: pre-line }
h2 { margin-top: 2rem; font-size: 1rem }
code, pre, dd { font: 0.875rem/1.75 ui-monospace, monospace }
pre { padding: 1rem; border-radius: 0.5rem; background: var(--panel); overflow-x: auto }
dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: 0.25rem 1.5rem; margin-top: 2rem }
dt { color: var(--soft) }
dd { margin: 0 }
.status { margin: 0; color: var(--accent); font-weight: 600 }
`;

/** A self-contained page for an error, with no script. */
export function htmlPage(view: ErrorView, title: string): string {
  const { name, code, status, message, explanation, response, errors, traceId, stack } = view;
  const facts: [string, unknown][] = [
    ['Error', name],
    ['Code', code],
    ...Object.entries(view.props),
  ];
  if (traceId) facts.push(['Trace id', traceId]);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<p class="status">${status} ${statusPhrase(status)}</p>
<h1>${message}</h1>
${explanation && markup`<p>${explanation}</p>`}
${response && markup`<p>${response}</p>`}
${errors && markup`<ul>${errors.map(entryItem)}</ul>`}
<dl>${facts.map(factRow)}</dl>
${stack && markup`<h2>Stack</h2><pre>${stack}</pre>`}
${view.causes?.map(causeSection)}
</main>
</body>
</html>
`.source;
}

function factRow([key, value]: [string, unknown]): Markup {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return markup`<dt>${key}</dt><dd>${text}</dd>`;
}

function entryItem(entry: ErrorEntry): Markup {
  const place = placeOf(entry);
  return markup`<li>${place && markup`<code>${place}</code>: `}${entry.message}</li>`;
}

function causeSection({ name, message, stack }: ErrorCause): Markup {
  return markup`<h2>Caused by ${name}: ${message}</h2>${stack && markup`<pre>${stack}</pre>`}`;
}
