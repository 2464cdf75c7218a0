import { markup, type Markup } from '../../untrusted/markup.js';
import type { Section } from './sections.js';

const BOLD_RED = '1;31';
const YELLOW = '33';
const DIM = '2';

/** A box, with a branch for each inner error. `chainLength` counts the error and its causes. */
export function terminalLayout(sections: Section[], chainLength: number, colors: boolean): string {
  const paint = (style: string, text: string): string =>
    colors ? `\u001b[${style}m${text}\u001b[0m` : text;
  const lines = sections.flatMap(({ depth, heading, details, frames }, index) => {
    const outer = paint(DIM, '│  '.repeat(depth) + (index === 0 ? '╭─' : '├─'));
    const side = paint(DIM, `${'│  '.repeat(depth)}│`);
    return [
      `${outer} ${paint(index === 0 ? BOLD_RED : YELLOW, heading)}`,
      ...details.map((line) => `${side}  ${line}`),
      ...frames.map((frame) => `${side}    ${paint(DIM, frame)}`),
      side,
    ];
  });
  const footer = chainLength > 1 ? `╰─ ${chainLength} errors in chain` : '╰─';
  return [...lines, paint(DIM, footer)].join('\n');
}

/** Plain lines. All but a heading are indented, so that a message cannot pass for another error. */
export function textLayout(sections: Section[]): string {
  const lines = sections.flatMap((section) =>
    [section.heading, ...sectionLines(section).map((line) => `  ${line}`)].map(
      (line) => '    '.repeat(section.depth) + line,
    ),
  );
  return lines.join('\n');
}

/** An HTML fragment with no style of its own. Aggregated errors are quoted, one level each. */
export function htmlLayout(sections: Section[]): string {
  return markup`<div class="error">${sections.map(htmlSection)}</div>`.html;
}

function htmlSection(section: Section): Markup {
  const body = sectionLines(section).join('\n');
  const pre = body === '' ? undefined : markup`<pre>${body}</pre>`;
  let html = markup`<section><p><strong>${section.heading}</strong></p>${pre}</section>`;
  for (let level = 0; level < section.depth; level++) {
    html = markup`<blockquote>${html}</blockquote>`;
  }
  return html;
}

function sectionLines({ details, frames }: Section): string[] {
  return [...details, ...frames.map((frame) => `  ${frame}`)];
}
