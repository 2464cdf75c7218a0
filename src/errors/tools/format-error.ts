import { chainOf } from '../base/chain.js';
import { errorRecord } from '../base/error-record.js';
import { read, readText } from '../../untrusted/properties.js';
import { escapeControls } from '../../untrusted/escape-controls.js';
import { htmlLayout, terminalLayout, textLayout } from './layouts.js';
import { sectionsOf } from './sections.js';
import { isErrorRecord } from '../../untrusted/shown-stack.js';
import { toError } from '../base/to-error.js';

/** The options of `formatError`. */
export interface FormatErrorOptions {
  /** Default: `'terminal'`. `'html'` is a fragment to put in a page. */
  format?: 'terminal' | 'json' | 'html' | 'text';
  /** Whether `terminal` has colours. Default: `true`, unless `NO_COLOR` is set. */
  colors?: boolean;
  /** The spaces by which `json` is indented; 0 gives one line. Default: 2. */
  indent?: number;
  /** Whether stacks and meta are shown. Default: `true` for `terminal` only. */
  stacks?: boolean;
  /** More keys whose values are masked. */
  redact?: readonly string[];
}

/**
 * Any error as text for a developer, with its causes and aggregated errors. Secrets are masked and
 * private props are left out. Never throws.
 */
export function formatError(error: unknown, options?: FormatErrorOptions): string {
  try {
    return formatted(toError(error), options ?? {});
  } catch {
    // The text outgrew the engine's longest string, or an option was of the wrong kind.
    return formatted(toError('Unreadable value'), { format: options?.format, colors: false });
  }
}

function formatted(error: Error, options: FormatErrorOptions): string {
  const { format = 'terminal', stacks = format === 'terminal', indent = 2, redact } = options;
  const record = errorRecord(error, { stacks, redact }, { showsFrames: format !== 'json' });
  const json = JSON.stringify(record, stacks ? undefined : withoutMeta, indent);
  // `JSON.stringify` leaves DEL and the C1 controls as they are.
  if (format === 'json') return json.split('\n').map(escapeControls).join('\n');

  const sections = sectionsOf(JSON.parse(json));
  if (format === 'html') return htmlLayout(sections);
  if (format === 'text') return textLayout(sections);
  return terminalLayout(sections, chainOf(error).length, options.colors ?? wantsColors());
}

function withoutMeta(this: unknown, key: string, value: unknown): unknown {
  return key === 'meta' && isErrorRecord(this) ? undefined : value;
}

function wantsColors(): boolean {
  return !readText(read(read(globalThis, 'process'), 'env'), 'NO_COLOR');
}
