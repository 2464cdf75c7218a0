import { paramNameOf, pathOfPointer } from '../../errors/issue.js';
import { createMasker } from '../../untrusted/masking/masking.js';
import { markup, type Markup } from '../../untrusted/markup.js';
import type { ErrorSettings } from '../error-settings.js';
import type { Failure } from '../failure.js';
import type { ErrorCause, ErrorEntry } from '../view/error-view.js';
import type { Translation } from '../view/translation.js';
import { excerptsOf, type Excerpt } from './excerpts.js';
import { details, page, propFacts, summary, type Fact } from './layout.js';

const PART_KEYS = {
  body: 'inBody',
  query: 'inQuery',
  params: 'inParams',
  headers: 'inHeaders',
} as const;

/** The page for an error. */
export function errorPage(
  { view, words, chain, href }: Failure,
  { title, redact }: ErrorSettings,
): string {
  const { name, code, status, errors, traceId } = view;
  const needsWords = status >= 500 && chain.length === 0 && !view.response;
  const explanation = view.explanation ?? (needsWords ? words.say('apology') : undefined);
  // The list says all that `param_names` does, and all that a message made of the issues does.
  const issues = errors?.filter(({ pointer }) => pointer !== undefined) ?? [];
  const props = propFacts(view.props).filter(
    ([key]) => issues.length === 0 || key !== 'param_names',
  );
  const listsIssues = issues.some(({ message }) => isListedIn(view.message, message));
  const message = listsIssues ? words.say('invalidRequest') : view.message;
  const linkedCode = href ? markup`<a href="${href}">${code}</a>` : code;
  const facts: Fact[] = [
    [words.say('error'), name],
    [words.say('code'), linkedCode],
    ...props,
    [words.say('traceId'), traceId],
  ];
  return page(
    words,
    title,
    markup`${summary(words, { ...view, message, explanation })}
${errors && markup`<h2>${words.say('issues')}</h2><ul class="card">${errors.map((entry) => issueRow(words, entry))}</ul>`}
${chain.map((link, depth) => linkSection(words, link, depth, excerptsOf(link, createMasker(redact))))}
${details(words.say('details'), facts)}`,
  );
}

/** A message made of issues has each at its start or after its place, and not within a sentence. */
function isListedIn(message: string, issue: string): boolean {
  return message.startsWith(issue) || message.includes(`: ${issue}`);
}

/** The place is named as a form or a query names it. */
function issueRow(words: Translation, { in: part, pointer, message }: ErrorEntry): Markup {
  const place = pointer ? paramNameOf(pathOfPointer(pointer)) : undefined;
  // An app may put anything in an issue of its own.
  const where = part && Object.hasOwn(PART_KEYS, part) ? words.say(PART_KEYS[part]) : part;
  const label = markup`<div>${place && markup`<code>${place}</code>`}${part && markup`<small>${where}</small>`}</div>`;
  return markup`<li>${(place ?? part) && label}<p>${message}</p></li>`;
}

function linkSection(
  words: Translation,
  link: ErrorCause,
  depth: number,
  excerpts: readonly Excerpt[],
): Markup {
  const { name, message, stack } = link;
  const state = excerpts.length === 0 ? 'open' : '';
  return markup`<h2>${words.say(depth === 0 ? 'thrown' : 'causedBy')}</h2>
<h3>${name}: ${message}</h3>
${excerpts.map((excerpt) => figure(words, excerpt))}
${stack && markup`<details ${state}><summary>${words.say('fullStack')}</summary><pre class="card">${stack}</pre></details>`}`;
}

function figure(words: Translation, { file, line, caller, firstLine, lines }: Excerpt): Markup {
  const rows = lines.map((text, index) => {
    const number = firstLine + index;
    const mark = number === line ? markup` aria-current="true"` : undefined;
    return markup`<div class="line"${mark}><span>${number}</span><code>${text}</code></div>`;
  });
  const caption = markup`<b>${file}:${line}</b>${caller && ` ${words.say('inFunction', { name: caller })}`}`;
  return markup`<figure class="card"><figcaption>${caption}</figcaption>${rows}</figure>`;
}
