import { linesOf } from '../../errors/base/faces.js';
import { asLabel, escapeControls } from '../../untrusted/escape-controls.js';
import { stackLines } from '../error-log.js';
import type { ErrorView } from '../view/error-view.js';
import type { Translation } from '../view/translation.js';

/** The plain text of an error: the layout of `toString()`, then its issues. */
export function plainText(view: ErrorView, words: Translation): string {
  const props = Object.entries(view.props).map(([key, value]) => [asLabel(key), value]);
  const lines = linesOf({ ...view, props: Object.fromEntries(props) }, (key) => words.say(key));
  for (const entry of view.errors ?? []) {
    const place = [entry.in, entry.pointer].filter(Boolean).join(' ');
    lines.push(place ? `- ${place}: ${entry.message}` : `- ${entry.message}`);
  }
  if (view.traceId) lines.push(`${words.say('traceId')}: ${view.traceId}`);
  if (view.stack) lines.push('', ...view.stack.split('\n'));
  const lead = `${words.say('causedBy')} `;
  for (const cause of view.causes ?? []) lines.push('', ...stackLines(cause, lead));
  return `${lines.map(escapeControls).join('\n')}\n`;
}
