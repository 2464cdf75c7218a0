import { paramNameOf, pathOfPointer } from '../../errors/issue.js';
import { createMasker } from '../../untrusted/masking/masking.js';
import { markup, type Markup } from '../../untrusted/markup.js';
import { NEEDS_ERROR } from '../catalog.js';
import type { ErrorSettings } from '../error-settings.js';
import type { Failure } from '../failure.js';
import type { ErrorCause, ErrorEntry } from '../view/error-view.js';
import { excerptsOf, type Excerpt } from './excerpts.js';
import { details, page, propFacts, summary } from './layout.js';

const APOLOGY = 'Something went wrong on our side. If you report it, please quote the trace id.';

/** The page for an error. */
export function errorPage(
  { view, chain, href }: Failure,
  { title, redact }: ErrorSettings,
): string {
  const { name, code, status, errors, traceId } = view;
  const needsWords = status >= 500 && chain.length === 0 && !view.response;
  const explanation = view.explanation ?? (needsWords ? APOLOGY : undefined);
  // The list says all that `param_names` does, and all that a message made of the issues does.
  const issues = errors?.filter(({ pointer }) => pointer !== undefined) ?? [];
  const props = propFacts(view.props).filter(
    ([key]) => issues.length === 0 || key !== 'param_names',
  );
  const listsIssues = issues.some(({ message }) => view.message.includes(message));
  const message = listsIssues ? NEEDS_ERROR.message : view.message;
  const linkedCode = href ? markup`<a href="${href}">${code}</a>` : code;
  return page(
    title,
    markup`${summary({ ...view, message, explanation })}
${errors && markup`<h2>Issues</h2><ul class="card">${errors.map(issueRow)}</ul>`}
${chain.map((link, depth) => linkSection(link, depth, excerptsOf(link, createMasker(redact))))}
${details([['Error', name], ['Code', linkedCode], ...props, ['Trace id', traceId]])}`,
  );
}

/** The place is named as a form or a query names it. */
function issueRow({ in: part, pointer, message }: ErrorEntry): Markup {
  const place = pointer ? paramNameOf(pathOfPointer(pointer)) : undefined;
  const label = markup`<div>${place && markup`<code>${place}</code>`}${part && markup`<small>${part}</small>`}</div>`;
  return markup`<li>${(place ?? part) && label}<p>${message}</p></li>`;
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
