// The bounds and ranges of a type string. Each reader throws a `Misspelt`.
import type { Bounds } from '../../rules/bounds.js';
import { isAtMost, isDecimal } from '../../rules/decimals.js';
import { float, readDecimal, readDigits } from '../../rules/numbers.js';
import type { Scalar } from '../../rules/scalar.js';
import { isChange } from '../../rules/text-changes.js';
import { Misspelt } from './bad-definition.js';

const RANGE = /^([[(])([^,]*),([^\])]*)([\])])(.*)$/s;

/** A range such as `(0, 120]` as a scalar, and the text that follows it. */
export function readRange(text: string): [Scalar, lists: string] {
  const [, opening, low, high = '', closing, lists = ''] = RANGE.exec(text) ?? [];
  if (low === undefined) {
    throw new Misspelt(`'${text}' is not a range. Write it as (0, 120] or [0, Infinity).`);
  }
  const [min, max] = [readNumber(low), readNumber(high)];
  if (min > max || (min === max && (opening === '(' || closing === ')' || !Number.isFinite(min)))) {
    throw new Misspelt(`no number is in the range '${text}'. Put the lower end first.`);
  }
  const bounds: Bounds = {
    [opening === '[' ? 'min' : 'exclusiveMin']: finiteOrAbsent(min),
    [closing === ']' ? 'max' : 'exclusiveMax']: finiteOrAbsent(max),
  };
  return [float(bounds), lists];
}

/** Reads `1..9`, `1..` or `..9`. No text, like an infinite end, sets no bound. */
export function readBounds<End extends number | bigint | string>(
  text: string,
  readEnd: (text: string) => End,
  areInOrder = (min: End, max: End): boolean => min <= max,
): Bounds<End> {
  if (text === '') return {};
  const ends = text.split('..');
  if (ends.length !== 2 || text === '..') {
    if (isChange(text)) throw new Misspelt(`'${text}' goes first, as in '${text} str'.`);
    throw new Misspelt(`'${text}' is not a bound. Write 1..9, 1.. or ..9.`);
  }
  const [min, max] = ends.map((end) => (end === '' ? undefined : readEnd(end)));
  const isReversed = min !== undefined && max !== undefined && !areInOrder(min, max);
  if (isReversed || min === Infinity || max === -Infinity) {
    throw new Misspelt(`nothing is within '${text}'. Put the lower bound first.`);
  }
  const [low, high] = [finiteOrAbsent(min), finiteOrAbsent(max)];
  return { ...(low !== undefined && { min: low }), ...(high !== undefined && { max: high }) };
}

function finiteOrAbsent<End>(end: End): End | undefined {
  return end === Infinity || end === -Infinity ? undefined : end;
}

/** A bound of an `int` or a `float`, which may be infinite. */
export function readNumber(text: string): number {
  const number = text.includes('Infinity') ? Number(text) : readDecimal(text);
  if (Number.isNaN(number)) throw new Misspelt(`the bound '${text.trim()}' is not a number.`);
  return number;
}

/** A bound on characters, items or decimal places. */
export function readLength(text: string): number {
  const length = readDigits(text);
  if (!Number.isNaN(length)) return length;
  throw new Misspelt(`the length '${text}' is not a whole number of 0 or more.`);
}

/** The bounds of a `decimal`, which stay text so that no digit is lost. */
export function readDecimalBounds(text: string): Bounds<string> {
  return readBounds(text, readDecimalBound, isAtMost);
}

function readDecimalBound(text: string): string {
  if (isDecimal(text)) return text;
  throw new Misspelt(`the bound '${text}' of a decimal is not plain digits, such as 999.99.`);
}

/** A bound of a `bigint`. */
export function readBigintBound(text: string): bigint {
  if (/^[+-]?\d+$/.test(text)) return BigInt(text);
  throw new Misspelt(`the bound '${text}' of a bigint is not a whole number.`);
}
