import { createMasker } from '../../untrusted/masking/masking.js';
import { markup, type Markup } from '../../untrusted/markup.js';
import type { ErrorSettings } from '../error-settings.js';
import { placeOf } from '../view/issue-entries.js';
import type { ErrorCause, ErrorEntry, ErrorView } from '../view/error-view.js';
import { excerptsOf, type Excerpt } from './excerpts.js';
import { details, page, summary } from './layout.js';

const INVALID = 'This request is not valid.';
const APOLOGY = 'Something went wrong on our side. If you report it, please quote the trace id.';

/** The page for an error. `chain`, the error and its causes, is empty unless `stacks` is on. */
export function errorPage(
  view: ErrorView,
  chain: readonly ErrorCause[],
  { title, redact }: ErrorSettings,
): string {
  const { name, code, status, errors, props, traceId } = view;
  const needsWords = status >= 500 && chain.length === 0 && !view.response;
  const explanation = view.explanation ?? (needsWords ? APOLOGY : undefined);
  const facts: [string, unknown][] = [['Error', name], ['Code', code], ...Object.entries(props)];
  // A message that strings the issues together makes a poor heading above a list of them.
  const listsIssues = errors?.some((it) => placeOf(it) && view.message.includes(it.message));
  if (listsIssues) facts.push(['Message', view.message]);
  const message = listsIssues ? INVALID : view.message;
  return page(
    title,
    markup`${summary({ ...view, message, explanation })}
${errors && markup`<h2>Issues</h2><ul class="card">${errors.map(issueRow)}</ul>`}
${chain.map((link, depth) => linkSection(link, depth, excerptsOf(link, createMasker(redact))))}
${details([...facts, ['Trace id', traceId]])}`,
  );
}

function issueRow(entry: ErrorEntry): Markup {
  const place = placeOf(entry);
  return markup`<li>${place && markup`<code>${place}</code>`}<p>${entry.message}</p></li>`;
}

function linkSection(link: ErrorCause, depth: number, excerpts: readonly Excerpt[]): Markup {
  const { name, message, stack } = link;
  const state = excerpts.length === 0 ? 'open' : '';
  return markup`<h2>${depth === 0 ? 'Thrown' : 'Caused by'}</h2>
<h3>${name}: ${message}</h3>
${excerpts.map(figure)}
${stack && markup`<details ${state}><summary>Full stack</summary><pre class="card">${stack}</pre></details>`}`;
}

function figure({ file, line, caller, firstLine, lines }: Excerpt): Markup {
  const rows = lines.map((text, index) => {
    const number = firstLine + index;
    const mark = number === line ? markup` aria-current="true"` : undefined;
    return markup`<div class="line"${mark}><span>${number}</span><code>${text}</code></div>`;
  });
  const caption = markup`<b>${file}:${line}</b>${caller && ` in ${caller}`}`;
  return markup`<figure class="card"><figcaption>${caption}</figcaption>${rows}</figure>`;
}
