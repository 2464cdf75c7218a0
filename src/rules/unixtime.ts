import { ISSUES, KINDS } from '../words/issue-words.js';
import { boundsJson, isWithin } from './bounds.js';
import { isRealDate, timeOf } from './dates.js';
import { exactNumber } from './exact-numbers.js';
import { faultSaying, mismatch } from './fault.js';
import { readLong } from './longs.js';
import { readDecimal } from './numbers.js';
import type { Scalar } from './scalar.js';

/** The years 0 to 9999. Milliseconds sent by mistake lie beyond them, for any day since 1979. */
const SECONDS = { min: -62_167_219_200, max: 253_402_300_799 };
const NOT_SECONDS = mismatch(KINDS.unixtime);
const TOO_FAR = faultSaying(ISSUES.unixtimeTooFar, SECONDS);

function secondsOf(date: Date): number {
  return date.getTime() / 1000;
}

function writeSeconds(value: unknown): unknown {
  const seconds = exactNumber(value);
  const time = Number.isNaN(seconds) ? timeOf(value) / 1000 : seconds;
  if (Number.isNaN(time)) return NOT_SECONDS;
  return isWithin(time, SECONDS) ? time : TOO_FAR;
}

/** `unixtime`: a `Date` that is sent, both ways, as seconds since 1970. */
export const UNIXTIME: Scalar = {
  family: 'number',
  gives: 'Date',
  expected: () => KINDS.unixtime,
  json: (io) =>
    io === 'output'
      ? { type: 'string', format: 'date-time' }
      : { type: 'number', ...boundsJson(SECONDS) },
  asInput: secondsOf,
  output: { write: writeSeconds, owns: isRealDate },
  rule: ({ coerce }) => ({
    read(value) {
      const seconds = typeof value === 'string' && coerce ? readDecimal(value) : value;
      if (typeof seconds === 'number' && !Number.isNaN(seconds)) {
        return isWithin(seconds, SECONDS) ? new Date(Math.round(seconds * 1000)) : TOO_FAR;
      }
      const long = readLong(value);
      if (long !== undefined) {
        return isWithin(long, SECONDS) ? new Date(Number(long) * 1000) : TOO_FAR;
      }
      if (!isRealDate(value)) return NOT_SECONDS;
      return isWithin(secondsOf(value), SECONDS) ? value : TOO_FAR;
    },
  }),
};
