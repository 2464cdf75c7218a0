import { linesOf } from '../../errors/base/faces.js';
import { asLabel, escapeControls } from '../../untrusted/escape-controls.js';
import { stackLines } from '../error-log.js';
import type { ErrorView } from '../view/error-view.js';

/** The plain text of an error: the layout of `toString()`, then its issues. */
export function plainText(view: ErrorView): string {
  const props = Object.entries(view.props).map(([key, value]) => [asLabel(key), value]);
  const lines = linesOf({ ...view, props: Object.fromEntries(props) });
  for (const entry of view.errors ?? []) {
    const place = [entry.in, entry.pointer].filter(Boolean).join(' ');
    lines.push(place ? `- ${place}: ${entry.message}` : `- ${entry.message}`);
  }
  if (view.traceId) lines.push(`Trace id: ${view.traceId}`);
  if (view.stack) lines.push('', ...view.stack.split('\n'));
  for (const cause of view.causes ?? []) lines.push('', ...stackLines(cause, 'Caused by '));
  return `${lines.map(escapeControls).join('\n')}\n`;
}
