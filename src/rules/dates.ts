import { KINDS } from '../words/issue-words.js';
import { NOT_A_DATE, readDateText } from './date-text.js';
import { mismatch } from './fault.js';
import { readIso, writeIso } from './iso-dates.js';
import type { Scalar } from './scalar.js';

const NO_DATE_GIVEN = mismatch(KINDS.date);

function guessDate(text: string): Date | undefined {
  const time = readIso(text);
  return Number.isNaN(time) ? undefined : new Date(time);
}

/** Whether a value is a valid `Date`, from any realm. */
export function isRealDate(value: unknown): value is Date {
  // The tag spares JSON objects the cost of an exception.
  if (Object.prototype.toString.call(value) !== '[object Date]') return false;
  try {
    return !Number.isNaN(Date.prototype.getTime.call(value));
  } catch {
    return false;
  }
}

function dateAt(time: number): unknown {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? NOT_A_DATE : date;
}

/** The milliseconds of a `Date`, or of the ISO text that a date library's `toJSON` gives, or NaN. */
export function timeOf(value: unknown): number {
  if (typeof value === 'string') return readIso(value);
  return value instanceof Date || isRealDate(value) ? value.getTime() : NaN;
}

function writeDate(value: unknown): unknown {
  const time = timeOf(value);
  return Number.isNaN(time) ? NO_DATE_GIVEN : writeIso(time);
}

/** `date`: a `Date`, from text or from milliseconds since 1970. */
export const DATE: Scalar = {
  family: 'other',
  gives: 'Date',
  expected: () => KINDS.date,
  json: () => ({ type: 'string', format: 'date-time' }),
  output: { write: writeDate, owns: isRealDate },
  rule: ({ coerce, dateOrder }) => ({
    guess: guessDate,
    read(value) {
      if (typeof value === 'string') {
        const usual = guessDate(value);
        if (usual) return usual;
        const time = readDateText(value, dateOrder);
        return typeof time === 'number' ? dateAt(time) : time;
      }
      if (typeof value === 'number') return coerce ? dateAt(value) : NOT_A_DATE;
      return isRealDate(value) ? value : NOT_A_DATE;
    },
  }),
};
