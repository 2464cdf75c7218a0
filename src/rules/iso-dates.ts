// The full-date and date-time of RFC 3339, which is what programs send. They are read by position,
// over twice as fast as by `Date.parse`.
import { DAY, dayAfter, offsetOf, startOfDay, timeOfDay } from './calendar.js';

/** The length of a date with no time. */
export const DATE_LENGTH = 'YYYY-MM-DD'.length;
const FRACTION_AT = 'YYYY-MM-DDThh:mm:ss'.length;
const ZERO_CODE = '0'.charCodeAt(0);
const HYPHEN = '-'.charCodeAt(0);
const COLON = ':'.charCodeAt(0);
const POINT = '.'.charCodeAt(0);
const LOWER_T = 't'.charCodeAt(0);
const LOWER_Z = 'z'.charCodeAt(0);
const UPPER_T = 'T'.charCodeAt(0);
const UPPER_Z = 'Z'.charCodeAt(0);
const YEAR_0 = -62_167_219_200_000;
const YEAR_10000 = 253_402_300_800_000;
/** The bit that a letter has in lower case. */
const LOWER = 0x20;
/** Too large for any part of a date. With NaN in its place, all the sums would be of floats. */
const NOT_DIGITS = 10_000;

/**
 * The milliseconds since 1970 of `2031-05-06` or `2031-05-06T07:08:09.123+02:00`, whose fraction is
 * optional, and NaN for any other text. In smaller parts, the engine builds some of them into the
 * caller and has to call the rest, which made a query about 7% slower.
 */
export function readIso(text: string): number {
  if (text.length < DATE_LENGTH) return NaN;
  if (text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) return NaN;
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  if (year >= NOT_DIGITS) return NaN;
  const day = startOfDay(year, pairAt(text, 5), pairAt(text, 8));
  if (text.length === DATE_LENGTH) return day;

  if (text.length <= FRACTION_AT || (text.charCodeAt(10) | LOWER) !== LOWER_T) return NaN;
  if (text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return NaN;
  let zoneAt = FRACTION_AT;
  let milliseconds = 0;
  if (text.charCodeAt(zoneAt) === POINT) {
    for (let scale = 100; ++zoneAt < text.length; scale = (scale / 10) | 0) {
      const digit = text.charCodeAt(zoneAt) ^ ZERO_CODE;
      if (digit > 9) break;
      milliseconds += digit * scale;
    }
    if (zoneAt === FRACTION_AT + 1) return NaN;
  }
  const isUtc = text.length === zoneAt + 1 && (text.charCodeAt(zoneAt) | LOWER) === LOWER_Z;
  const offset = isUtc ? 0 : offsetAt(text, zoneAt);
  const time = timeOfDay(pairAt(text, 11), pairAt(text, 14), pairAt(text, 17), offset);
  return day + time + milliseconds;
}

/** The offset, as in `+02:00`, that runs from this index to the end. */
function offsetAt(text: string, index: number): number {
  if (text.length !== index + 6 || text[index + 3] !== ':') return NaN;
  const sign = text[index];
  if (sign !== '+' && sign !== '-') return NaN;
  return offsetOf(sign, pairAt(text, index + 1), pairAt(text, index + 4));
}

/** The number that the two digits at this index spell. Any other character comes out above 9. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) ^ ZERO_CODE;
  const units = text.charCodeAt(index + 1) ^ ZERO_CODE;
  return tens > 9 || units > 9 ? NOT_DIGITS : tens * 10 + units;
}

/** What `toISOString` gives for these milliseconds since 1970, several times as fast. */
export function writeIso(time: number): string {
  if (time < YEAR_0 || time >= YEAR_10000) return new Date(time).toISOString();
  const days = Math.floor(time / DAY) | 0;
  const date = dayAfter(days);
  const milliseconds = (time - days * DAY) | 0;
  const seconds = (milliseconds / 1000) | 0;
  const minutes = (seconds / 60) | 0;
  const clock = ((minutes / 60) | 0) * 10_000 + (minutes % 60) * 100 + (seconds % 60);
  // Text that is joined from pieces would have to be flattened for `JSON.stringify`.
  // prettier-ignore
  return String.fromCharCode(
    digit(date, 1e7), digit(date, 1e6), digit(date, 1e5), digit(date, 1e4), HYPHEN,
    digit(date, 1000), digit(date, 100), HYPHEN,
    digit(date, 10), digit(date, 1), UPPER_T,
    digit(clock, 1e5), digit(clock, 1e4), COLON,
    digit(clock, 1000), digit(clock, 100), COLON,
    digit(clock, 10), digit(clock, 1), POINT,
    digit(milliseconds, 100), digit(milliseconds, 10), digit(milliseconds, 1), UPPER_Z,
  );
}

/** The character code of the digit that has this worth in a number. */
function digit(number: number, worth: number): number {
  return ZERO_CODE + (((number / worth) | 0) % 10);
}
