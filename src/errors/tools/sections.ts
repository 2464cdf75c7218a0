import { NOTES } from '../base/members.js';
import { asLabel, escapeControls } from '../../untrusted/escape-controls.js';
import { isErrorRecord, shownFrames } from '../../untrusted/shown-stack.js';

/** Where a message is broken: not before what looks like a frame, a branch or a line of data. */
const LINE_BREAK = /\n(?![^\S\n]*(?:(?:\? )?at\s|\[\d+\/\d+]|[│├╭╰])|[\w$]+: )/;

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

/** What `errorToJSON` gave, in reading order: an error, its aggregated errors, then its cause. */
export function sectionsOf(record: unknown, label = '', depth = 0): Section[] {
  if (!isErrorRecord(record)) {
    return [{ depth, heading: escapeControls(label + spell(record)), details: [], frames: [] }];
  }
  const { name, message, stack, cause, ...data } = record;
  const errors: unknown[] = Array.isArray(data.errors) ? data.errors : [];
  const [firstLine, ...lines] = message.split(LINE_BREAK);
  for (const [key, value] of Object.entries(data)) {
    if (!NOTES.includes(key) && value !== errors) lines.push(`${asLabel(key)}: ${spell(value)}`);
  }
  const own: Section = {
    depth,
    heading: escapeControls(label + (message === '' ? name : `${name}: ${firstLine}`)),
    details: lines.map(escapeControls),
    frames: shownFrames(stack).map((frame) => frame.trim()),
  };
  return [
    own,
    ...errors.flatMap((each, i) => sectionsOf(each, `[${i + 1}/${errors.length}] `, depth + 1)),
    ...mergedSections(data.$merged, depth),
    ...(cause === undefined || cause === null ? [] : sectionsOf(cause, 'Caused by: ', depth)),
  ];
}

/** The frames and `errors` of what `mergeCause` took in have been shown as the outer error's. */
function mergedSections(record: unknown, depth: number): Section[] {
  if (!isErrorRecord(record)) return [];
  const { stack: _stack, errors: _errors, ...rest } = record;
  return sectionsOf(rest, 'Merged from: ', depth);
}

function spell(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}
