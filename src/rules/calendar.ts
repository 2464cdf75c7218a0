/** In milliseconds. */
export const DAY = 86_400_000;
const MINUTES_A_DAY = 1440;
/** Whole cycles of 400 years. They make every year of six digits positive, so that `| 0` rounds down. */
const YEARS_ADDED = 1_000_000;
/** From 1 March of the year that those make 0. */
const DAYS_BEFORE_1970 = 365_961_968;

/**
 * The first millisecond of a day in UTC, or NaN where there is no such day. `Date.UTC` would roll
 * 31 April over into May, and read the year 99 as 1999.
 */
export function startOfDay(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1)) return NaN;
  if (day > 28 && day > daysIn(year, month)) return NaN;
  // Years that start in March end with their leap day, and every five months have 153 days.
  const years = YEARS_ADDED + (month > 2 ? year : year - 1);
  const months = month > 2 ? month - 3 : month + 9;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  const dayOfYear = (((months * 153 + 2) / 5) | 0) + day - 1;
  return (years * 365 + leapDays + dayOfYear - DAYS_BEFORE_1970) * DAY;
}

/** The day that lies this many days after 1 January 1970, as the number YYYYMMDD, from the year 0 on. */
export function dayAfter(days: number): number {
  const sinceStart = days + DAYS_BEFORE_1970;
  const centuries = ((4 * sinceStart + 3) / 146_097) | 0;
  const dayOfCentury = sinceStart - ((146_097 * centuries) >> 2);
  const years = ((4 * dayOfCentury + 3) / 1461) | 0;
  const dayOfYear = dayOfCentury - ((1461 * years) >> 2);
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((months * 153 + 2) / 5) | 0) + 1;
  const year = centuries * 100 + years - YEARS_ADDED;
  return (months < 10 ? year * 100 + months + 3 : (year + 1) * 100 + months - 9) * 100 + day;
}

function daysIn(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The minutes by which a zone is ahead of UTC, or NaN where there is no such offset. */
export function offsetOf(sign: string | undefined, hours: number, minutes: number): number {
  if (hours > 23 || minutes > 59) return NaN;
  return (sign === '-' ? -1 : 1) * (hours * 60 + minutes);
}

/** The milliseconds from the day's start in UTC to a local time, or NaN for no such time. */
export function timeOfDay(hour: number, minute: number, second: number, offset: number): number {
  const minutes = hour * 60 + minute - offset;
  const isLeapSecond = second === 60 && (minutes + 1) % MINUTES_A_DAY === 0;
  const exists = hour <= 23 && minute <= 59 && (second <= 59 || isLeapSecond);
  return exists ? (minutes * 60 + second) * 1000 : NaN;
}
