import { NOT_A_DATE, readDateText } from './date-text.js';
import { readIso } from './iso-dates.js';
import type { Scalar } from './scalar.js';

function guessDate(text: string): Date | undefined {
  const time = readIso(text);
  return Number.isNaN(time) ? undefined : new Date(time);
}

/** The time of a real `Date` from any realm, else NaN. */
function timeOfDate(value: object): number {
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return NaN;
  }
}

function dateAt(time: number): unknown {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? NOT_A_DATE : date;
}

export const DATE: Scalar = {
  family: 'other',
  gives: 'Date',
  expected: () => 'a date',
  json: () => ({ type: 'string', format: 'date-time' }),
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
      // The tag spares JSON objects the cost of an exception.
      const isTagged = Object.prototype.toString.call(value) === '[object Date]';
      return isTagged && !Number.isNaN(timeOfDate(value as object)) ? value : NOT_A_DATE;
    },
  }),
};
