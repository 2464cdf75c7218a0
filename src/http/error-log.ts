import { escapeControls } from '../errors/text/escape-controls.js';
import { errorsIn, type ErrorRecord } from './view/trace.js';

/** The levels of Nest's logger. */
export type LogLevel = 'fatal' | 'error' | 'warn' | 'log' | 'debug' | 'verbose';

/** Writes one log entry. `stack` holds the frames of the whole chain. */
export type WriteLog = (level: LogLevel, line: string, stack: string) => void;

/** Hears of something that failed while an error was being answered. */
export type OnFault = (fault: unknown) => void;

const FRAME = /^\s+at /;

/** One line: `heading`, then the error with its chain and meta as JSON. */
export function logLine(heading: string, record: ErrorRecord): string {
  const json = JSON.stringify(record, (key, value) => (key === 'stack' ? undefined : value));
  return escapeControls(`${heading} ${json}`);
}

/** The chain's stacks. Each message is kept to one line, so that it cannot pass for a log entry. */
export function logStack(record: ErrorRecord): string {
  const stacks = errorsIn(record).map(({ name, message, stack = '' }) => {
    const frames = stack.split('\n').filter((line) => FRAME.test(line));
    return [`${name}: ${message}`, ...frames].map(escapeControls).join('\n');
  });
  return stacks.join('\nCaused by ');
}
