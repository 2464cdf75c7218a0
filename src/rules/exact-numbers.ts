// Drivers give counts and numerics as text or as bigints, and a Decimal's text may have an exponent.

const JSON_NUMBER = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/i;

/** The text of a JSON number with any exponent written out, or `undefined` for other text. */
export function withoutExponent(text: string): string | undefined {
  const match = JSON_NUMBER.exec(text);
  if (match === null) return undefined;
  const [, sign, whole = '', fraction = '', exponent] = match;
  if (exponent === undefined) return text;
  const point = whole.length + Number(exponent);
  const digits = whole + fraction;
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  const before = BigInt(digits.slice(0, point).padEnd(point, '0'));
  return point < digits.length ? `${sign}${before}.${digits.slice(point)}` : `${sign}${before}`;
}

/** The same, without the zeros that end a fraction. */
export function shortestDigits(text: string): string | undefined {
  const digits = withoutExponent(text);
  if (!digits?.includes('.')) return digits;
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, digits[end - 1] === '.' ? end - 1 : end);
}

/** A number, or the one that text or a bigint spells with no digit lost. Otherwise NaN. */
export function exactNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string' && typeof value !== 'bigint') return NaN;
  const number = Number(value);
  if (!Number.isFinite(number)) return NaN;
  const [given, kept] = [String(value), String(number)];
  return given === kept || shortestDigits(given) === shortestDigits(kept) ? number : NaN;
}
