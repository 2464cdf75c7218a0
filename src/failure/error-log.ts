import { asLabel, escapeControls } from '../untrusted/escape-controls.js';
import { isErrorRecord, shownFrames } from '../untrusted/shown-stack.js';
import type { ErrorCause } from './view/error-view.js';
import { errorsIn, recordOf, type ErrorRecord } from './view/masked-record.js';

/** The levels of Nest's logger. */
export type LogLevel = 'fatal' | 'error' | 'warn' | 'log' | 'debug' | 'verbose';

/** Writes one log entry. `stack` holds the frames of the whole chain. */
export type WriteLog = (level: LogLevel, line: string, stack: string) => void;

/** Hears of something that failed while an error was being answered. */
export type OnCrash = (crash: unknown) => void;

/** Logs an error with its secrets masked. Never throws. */
export function logError(
  write: WriteLog,
  { redact }: { readonly redact?: readonly string[] },
  level: LogLevel,
  heading: string,
  error: unknown,
  original = error,
): void {
  try {
    const record = recordOf(error, original, redact);
    write(level, logLine(heading, record), logStack(record));
  } catch {
    // A logger that fails leaves nowhere to say so, and must not cost the client its reply.
  }
}

/** One line: `heading`, then the error with its chain and meta as JSON. */
export function logLine(heading: string, record: ErrorRecord): string {
  return escapeControls(`${heading} ${JSON.stringify(record, withoutStacks)}`);
}

/** The chain's stacks. Each message is kept to one line, so that it cannot pass for a log entry. */
export function logStack(record: ErrorRecord): string {
  const lines = errorsIn(record).flatMap((link, at) => stackLines(link, at ? 'Caused by ' : ''));
  return lines.map(escapeControls).join('\n');
}

/** An error's name and message after `lead`, then its frames. */
export function stackLines({ name, message, stack }: ErrorCause, lead: string): string[] {
  return [`${lead}${asLabel(name)}: ${message}`, ...shownFrames(stack)];
}

/** Other data may have a `stack` too, such as the name of a deployment. */
function withoutStacks(this: unknown, key: string, value: unknown): unknown {
  if (key !== 'stack' || typeof value !== 'string' || !isErrorRecord(this)) return value;
  return value.includes('\n') || value.startsWith(this.name) ? undefined : value;
}
