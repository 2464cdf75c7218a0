import { framesOf } from '../instances/stack.js';
import { readText, type Fields } from '../properties.js';
import { escapeControls } from './escape-controls.js';

/** One error of a report. No line has a control character. */
export interface Section {
  /** How many lists of aggregated errors it is inside. */
  readonly depth: number;
  /** How it belongs to the errors before it, its name, and its message's first line. */
  readonly heading: string;
  /** The rest of its message, then its data. */
  readonly details: string[];
  readonly frames: string[];
}

/** Whether a part of what `errorToJSON` gave stands for an error. */
export function isErrorRecord(value: unknown): value is Error & Fields {
  return readText(value, 'name') !== undefined && readText(value, 'message') !== undefined;
}

/** What `errorToJSON` gave, in reading order: an error, its aggregated errors, then its cause. */
export function sectionsOf(record: unknown, label = '', depth = 0): Section[] {
  if (!isErrorRecord(record)) {
    return [{ depth, heading: escapeControls(label + spell(record)), details: [], frames: [] }];
  }
  const { name, message, stack: _, cause, ...data } = record;
  const errors: unknown[] = Array.isArray(data.errors) ? data.errors : [];
  const [firstLine, ...lines] = message.split('\n');
  for (const [key, value] of Object.entries(data)) {
    if (!key.startsWith('$') && value !== errors) lines.push(`${key}: ${spell(value)}`);
  }
  const frames = framesOf(record).split('\n').slice(1);
  const own: Section = {
    depth,
    heading: escapeControls(label + (message === '' ? name : `${name}: ${firstLine}`)),
    details: lines.map(escapeControls),
    frames: frames.map((frame) => escapeControls(frame.trim())),
  };
  return [
    own,
    ...errors.flatMap((each, i) => sectionsOf(each, `[${i + 1}/${errors.length}] `, depth + 1)),
    ...(cause === undefined || cause === null ? [] : sectionsOf(cause, 'Caused by: ', depth)),
  ];
}

function spell(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}
