import { startOfDay, timeOfDay } from './calendar.js';
import { NOT_A_DATE, readDateText } from './date-text.js';
import type { Scalar } from './scalar.js';

/** What programs send: `2031-05-06`, and `2031-05-06T07:08:09.123Z` with or without its fraction. */
const USUAL = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d{3})?Z)?$/;
const ZERO = '0'.charCodeAt(0);

/** Reads a usual date by position, over three times as fast as `Date.parse`. NaN for any other. */
function readUsualDate(text: string): number {
  if (!USUAL.test(text)) return NaN;
  const day = startOfDay(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
  if (text.length === 10) return day;
  const time = day + timeOfDay(pairAt(text, 11), pairAt(text, 14), pairAt(text, 17), 0);
  return text.length === 20 ? time : time + pairAt(text, 20) * 10 + text.charCodeAt(22) - ZERO;
}

/** The number that the two digits at this index spell. */
function pairAt(text: string, index: number): number {
  return (text.charCodeAt(index) - ZERO) * 10 + text.charCodeAt(index + 1) - ZERO;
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
  expected: 'a date',
  json: { type: 'string', format: 'date-time' },
  rule: ({ coerce, dateOrder }) => ({
    read(value) {
      if (typeof value === 'string') {
        const usual = readUsualDate(value);
        if (!Number.isNaN(usual)) return new Date(usual);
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
