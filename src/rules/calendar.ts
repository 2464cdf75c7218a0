const DAY = 86_400_000;
const MINUTES_A_DAY = 1440;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_1970 = 719_162;

/**
 * The first millisecond of a day in UTC, or NaN where there is no such day. `Date.UTC` would roll
 * 31 April over into May, and read the year 99 as 1999.
 */
export function startOfDay(year: number, month: number, day: number): number {
  const leapDay = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const start = (DAYS_BEFORE_MONTH[month - 1] ?? NaN) + (month > 2 ? leapDay : 0);
  const end = (DAYS_BEFORE_MONTH[month] ?? NaN) + (month > 1 ? leapDay : 0);
  if (!(day >= 1 && day <= end - start)) return NaN;
  const past = year - 1;
  const centuries = Math.floor(past / 100);
  // A shift by 2 is a quarter, rounded down.
  const leapDays = (past >> 2) - centuries + (centuries >> 2);
  return (past * 365 + leapDays - DAYS_BEFORE_1970 + start + day - 1) * DAY;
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
