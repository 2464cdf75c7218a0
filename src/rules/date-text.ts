import { ISSUES, KINDS } from '../words/issue-words.js';
import { offsetOf, startOfDay, timeOfDay } from './calendar.js';
import { faultSaying, mismatch, type Fault } from './fault.js';
import type { Reading } from './scalar.js';

/** The fault of input that is in no known spelling of a date. */
export const NOT_A_DATE = mismatch(KINDS.dateWithExamples);
const NO_SUCH_DATE = faultSaying(ISSUES.noSuchDate);
const AMBIGUOUS_ORDER = faultSaying(ISSUES.ambiguousDateOrder);
const AMBIGUOUS_DIGITS = faultSaying(ISSUES.ambiguousDateDigits);
const AMBIGUOUS_STAMP = faultSaying(ISSUES.ambiguousTimestamp);

/** Digits that may well not be milliseconds: padded ones, `YYYYMMDDhhmm[ss]`, and microseconds. */
const OTHER_STAMP =
  /^(?:0\d*|(?:19|2[01])\d\d(?:0[1-9]|1[0-2])[0-3]\d[0-2]\d[0-5]\d|\d{14}|\d{16,})$/;
const SHORTEST_DATE = 'YYYY-MM'.length;
const LONGEST_DATE = 200;
const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
/** The zone names of RFC 2822, in hours. Others, such as IST, name several zones. */
const ZONES = new Map(
  Object.entries({ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 }),
);

const WEEKDAY = '(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?,? ';
const DAY_OF_MONTH = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const MONTH = String.raw`(?<monthName>[a-z]{3,9})\.?`;
const YEAR = String.raw`(?<year>\d{4})`;
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?`;
// A space stands for the `+` that a query string turned into one.
const OFFSET = String.raw`(?: ?(?:gmt|utc?))?(?: ?(?<sign>[+-])| )(?<zoneHours>\d\d)(?::?(?<zoneMinutes>\d\d))?`;
const ZONE = String.raw`(?: ?(?:z|gmt|utc?)| (?<zoneName>[ecmp][sd]t)|${OFFSET})?(?: \([^()]*\))?`;
const TIME = `(?:(?:t|,? |,? at )${CLOCK}(?: ?(?<half>[ap])m)?${ZONE})?`;

/** Each is matched against text in lower case, with single spaces. */
const SPELLINGS = [
  String.raw`(?<year>\d{4}|[+-]\d{6})-(?<month>\d\d)-(?<day>\d\d)${TIME}`,
  String.raw`${YEAR}-(?<month>\d\d)`,
  String.raw`${YEAR}(?<month>\d\d)(?<day>\d\d)t(?<hour>\d\d)(?<minute>\d\d)(?:(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?${ZONE}`,
  String.raw`${YEAR}/(?<month>\d\d?)/(?<day>\d\d?)${TIME}`,
  String.raw`(?<former>\d\d?)(?<mark>[/.-])(?<latter>\d\d?)\k<mark>${YEAR}${TIME}`,
  `(?:${WEEKDAY})?${DAY_OF_MONTH}[ -]${MONTH},?[ -]${YEAR}${TIME}`,
  `(?:${WEEKDAY})?${MONTH} ${DAY_OF_MONTH},? ${YEAR}${TIME}`,
  // The two older forms that HTTP still allows.
  String.raw`${WEEKDAY}${DAY_OF_MONTH}[ -]${MONTH}[ -](?<shortYear>\d\d)${TIME}`,
  `${WEEKDAY}${MONTH} ${DAY_OF_MONTH} ${CLOCK} ${YEAR}`,
].map((spelling) => new RegExp(`^${spelling}$`));

type Groups = Partial<Record<string, string>>;

/** The milliseconds since 1970 that the text spells. The server's time zone plays no part. */
export function readDateText(text: string, dateOrder: Reading['dateOrder']): number | Fault {
  const trimmed = text.trim();
  if (trimmed.length > LONGEST_DATE) return NOT_A_DATE;
  if (trimmed === '0') return 0;
  if (/^-?\d{11,}$/.test(trimmed)) {
    return OTHER_STAMP.test(trimmed) ? AMBIGUOUS_STAMP : Number(trimmed);
  }
  if (/^-?\d+$/.test(trimmed)) return AMBIGUOUS_DIGITS;
  if (trimmed.length < SHORTEST_DATE) return NOT_A_DATE;

  const groups = groupsIn(trimmed.toLowerCase().replace(/\s+/g, ' '));
  if (groups === undefined) return NOT_A_DATE;
  if (groups.former !== undefined) {
    if (dateOrder === undefined) return AMBIGUOUS_ORDER;
    [groups.day, groups.month] =
      dateOrder === 'dmy' ? [groups.former, groups.latter] : [groups.latter, groups.former];
  }
  const month = monthOf(groups);
  if (month === undefined) return NOT_A_DATE;
  const time = startOfDay(yearOf(groups), month, Number(groups.day ?? 1)) + timeOfDayIn(groups);
  return Number.isNaN(time) ? NO_SUCH_DATE : time;
}

function groupsIn(text: string): Groups | undefined {
  for (const spelling of SPELLINGS) {
    const match = spelling.exec(text);
    if (match !== null) return match.groups;
  }
  return undefined;
}

function yearOf({ year, shortYear }: Groups): number {
  if (year !== undefined) return Number(year);
  // The century rule of RFC 2822.
  return Number(shortYear) + (Number(shortYear) < 50 ? 2000 : 1900);
}

function monthOf({ month, monthName }: Groups): number | undefined {
  if (monthName === undefined) return Number(month);
  return MONTHS.findIndex((name) => name.startsWith(monthName)) + 1 || undefined;
}

function timeOfDayIn(groups: Groups): number {
  const { hour = 0, minute = 0, second = 0, fraction = '', half } = groups;
  const { zoneName = '', sign, zoneHours = 0, zoneMinutes = 0 } = groups;
  const offset =
    (ZONES.get(zoneName) ?? 0) * 60 + offsetOf(sign, Number(zoneHours), Number(zoneMinutes));
  let hours = Number(hour);
  if (half !== undefined) {
    if (hours < 1 || hours > 12) return NaN;
    hours = (hours % 12) + (half === 'p' ? 12 : 0);
  }
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, '0'));
  return timeOfDay(hours, Number(minute), Number(second), offset) + milliseconds;
}
