// The full-date and date-time of RFC 3339, which is what programs send. They are read by position,
// over twice as fast as by `Date.parse`. NaN stands for any other text.
import { offsetOf, startOfDay, timeOfDay } from './calendar.js';

const ZERO = '0'.charCodeAt(0);
const DATE_LENGTH = 'YYYY-MM-DD'.length;
const FRACTION_AT = 'YYYY-MM-DDThh:mm:ss'.length;

/** The milliseconds since 1970 of `2031-05-06`. */
export function readIsoDate(text: string): number {
  return text.length === DATE_LENGTH ? dayOf(text) : NaN;
}

/** The same for `2031-05-06T07:08:09.123+02:00`, whose fraction is optional. */
export function readIsoDateTime(text: string): number {
  if (text.length <= FRACTION_AT || text[13] !== ':' || text[16] !== ':') return NaN;
  if (text[10] !== 'T' && text[10] !== 't') return NaN;
  let zoneAt = FRACTION_AT;
  let milliseconds = 0;
  if (text[zoneAt] === '.') {
    for (let scale = 100; ++zoneAt < text.length; scale = (scale / 10) | 0) {
      const digit = digitAt(text, zoneAt);
      if (digit > 9) break;
      milliseconds += digit * scale;
    }
    if (zoneAt === FRACTION_AT + 1) return NaN;
  }
  const offset = offsetAt(text, zoneAt);
  const time = timeOfDay(pairAt(text, 11), pairAt(text, 14), pairAt(text, 17), offset);
  return dayOf(text) + time + milliseconds;
}

function dayOf(text: string): number {
  if (text[4] !== '-' || text[7] !== '-') return NaN;
  return startOfDay(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
}

/** The offset of the zone that runs from this index to the end. */
function offsetAt(text: string, index: number): number {
  const sign = text[index];
  if (text.length === index + 1) return sign === 'Z' || sign === 'z' ? 0 : NaN;
  const isOffset = text.length === index + 6 && (sign === '+' || sign === '-');
  if (!isOffset || text[index + 3] !== ':') return NaN;
  return offsetOf(sign, pairAt(text, index + 1), pairAt(text, index + 4));
}

/** The number that the two digits at this index spell. */
function pairAt(text: string, index: number): number {
  const tens = digitAt(text, index);
  const units = digitAt(text, index + 1);
  return tens > 9 || units > 9 ? NaN : tens * 10 + units;
}

/** The value of a digit, and above 9 for any other character. */
function digitAt(text: string, index: number): number {
  return text.charCodeAt(index) ^ ZERO;
}
