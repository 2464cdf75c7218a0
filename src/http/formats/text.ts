import { layOut } from '../../errors/public-face.js';
import { escapeControls } from '../../errors/text/escape-controls.js';
import type { ErrorEntry, ErrorView } from '../view/error-view.js';

/** The plain text of an error: the layout of `toString()`, then its issues. */
export function plainText(view: ErrorView): string {
  const lines = [layOut(view)];
  for (const entry of view.errors ?? []) {
    const place = placeOf(entry);
    lines.push(place ? `- ${place}: ${entry.message}` : `- ${entry.message}`);
  }
  if (view.traceId) lines.push(`Trace id: ${view.traceId}`);
  const traces = (view.causes ?? []).map(
    ({ name, message, stack }) => `Caused by ${stack ?? `${name}: ${message}`}`,
  );
  if (view.stack) traces.unshift(view.stack);
  return escapeLines([lines.join('\n'), ...traces].join('\n\n')) + '\n';
}

/** Where an entry's fault is, such as `body /age`; empty if it has no place. */
export function placeOf(entry: ErrorEntry): string {
  return [entry.in, entry.pointer].filter(Boolean).join(' ');
}

function escapeLines(text: string): string {
  return text.split('\n').map(escapeControls).join('\n');
}
