import { ISSUES, KINDS } from '../words/issue-words.js';
import { boundsJson, rangeFault, rangeWords, withinCode, isWithin, type Bounds } from './bounds.js';
import { join, js } from './code.js';
import { exactNumber, shortestDigits } from './exact-numbers.js';
import { faultSaying, mismatch, type Fault } from './fault.js';
import { readLong } from './longs.js';
import type { Output, Scalar } from './scalar.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WHOLE_AND_FRACTION = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;
const BIG_DIGITS = /^[+-]?\d{1,1000}$/;
const WITH_COMMA = /^[+-]?\d[\d.]*,[\d.,]*\d$/;
const ZERO = '0'.charCodeAt(0);
const SAFE_RANGE = { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER };

const NOT_AN_INTEGER = mismatch(KINDS.integer);
const NOT_A_NUMBER = mismatch(KINDS.number);
const UNSAFE_BIGINT = faultSaying(ISSUES.inexactInteger);
const COMMA = faultSaying(ISSUES.numberWithComma);

/** The number that decimal text spells, or NaN. */
export function readDecimal(text: string): number {
  return readDigits(text) || (DECIMAL.test(text.trim()) ? Number(text) : NaN);
}

/** The number that up to 15 plain digits spell, or NaN. It takes a third of a pattern's time. */
export function readDigits(text: string): number {
  if (text.length === 0 || text.length > 15) return NaN;
  let number = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    number = number * 10 + digit;
  }
  return number;
}

/** Works on the digits: `Number` would round `0.99999999999999999` up before it is floored. */
function readFloored(text: string, floors: boolean): number {
  const match = WHOLE_AND_FRACTION.exec(text.trim());
  if (match === null) return NaN;
  const [, sign, whole, fraction = ''] = match;
  const hasFraction = /[1-9]/.test(fraction);
  if (hasFraction && !floors) return NaN;
  return sign === '-' ? 0 - Number(whole) - Number(hasFraction) : Number(whole);
}

/** The fault of a value that is no number, which names a comma if that is the cause. */
export function whyNoNumber(value: unknown, otherwise: Fault): Fault {
  return typeof value === 'string' && WITH_COMMA.test(value.trim()) ? COMMA : otherwise;
}

const INTEGER_OUTPUT: Output = {
  write(value) {
    const number = exactNumber(value);
    return Number.isSafeInteger(number) ? number : NOT_AN_INTEGER;
  },
  passes: (value) => js`Number.isSafeInteger(${value})`,
};

/** `int`: a safe integer within the bounds. */
export function integer(bounds: Bounds): Scalar {
  const min = Math.max(bounds.min ?? -Infinity, SAFE_RANGE.min);
  const max = Math.min(bounds.max ?? Infinity, SAFE_RANGE.max);
  let outOfRange: Fault | undefined;
  let unsafe: Fault | undefined;
  return {
    family: 'number',
    expected: () => rangeWords(KINDS.integer, bounds),
    json: () => ({ type: 'integer', ...boundsJson({ min, max }) }),
    output: INTEGER_OUTPUT,
    rule({ coerce, fractions, amongAlternatives }) {
      const floors = coerce && fractions === 'floor' && !amongAlternatives;
      return {
        read(value) {
          let number = NaN;
          if (typeof value === 'string' && coerce) {
            number = readDigits(value) || readFloored(value, floors);
          } else if (typeof value === 'number' && (floors || Number.isInteger(value))) {
            number = Math.floor(value);
          } else if (typeof value === 'object') {
            number = Number(readLong(value));
          }
          if (Number.isNaN(number)) return whyNoNumber(value, NOT_AN_INTEGER);
          if (!isWithin(number, bounds)) return (outOfRange ??= rangeFault(KINDS.integer, bounds));
          return Number.isSafeInteger(number)
            ? number
            : (unsafe ??= rangeFault(KINDS.integer, { min, max }));
        },
        passes: (value) =>
          join([js`Number.isSafeInteger(${value})`, withinCode(value, bounds)], ' && '),
        guess: readDigits,
      };
    },
  };
}

const FLOAT_OUTPUT: Output = {
  write(value) {
    const number = exactNumber(value);
    return Number.isFinite(number) ? number : NOT_A_NUMBER;
  },
  passes: (value) => js`Number.isFinite(${value})`,
};

/** `float`, or a range: a finite number within the bounds. */
export function float(bounds: Bounds): Scalar {
  let outOfRange: Fault | undefined;
  return {
    family: 'number',
    expected: () => rangeWords(KINDS.number, bounds),
    json: () => ({ type: 'number', ...boundsJson(bounds) }),
    output: FLOAT_OUTPUT,
    rule({ coerce }) {
      return {
        read(value) {
          const number = typeof value === 'string' && coerce ? readDecimal(value) : value;
          if (!Number.isFinite(number)) return whyNoNumber(value, NOT_A_NUMBER);
          if (isWithin(number as number, bounds)) return number;
          return (outOfRange ??= rangeFault(KINDS.number, bounds));
        },
        passes: (value) => join([js`Number.isFinite(${value})`, withinCode(value, bounds)], ' && '),
      };
    },
  };
}

function readBigint(value: unknown): bigint | Fault {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'number' && Number.isInteger(value)) {
    return Number.isSafeInteger(value) ? BigInt(value) : UNSAFE_BIGINT;
  }
  if (typeof value === 'string' && BIG_DIGITS.test(value.trim())) return BigInt(value);
  return readLong(value) ?? whyNoNumber(value, NOT_AN_INTEGER);
}

const BIGINT_OUTPUT: Output = {
  write(value) {
    if (typeof value === 'bigint' || Number.isSafeInteger(value)) return String(value);
    const digits = typeof value === 'string' ? shortestDigits(value) : undefined;
    return digits === undefined || digits.includes('.') ? NOT_AN_INTEGER : digits;
  },
  owns: (value) => typeof value === 'bigint',
};

/** `bigint`: an integer of up to 1,000 digits, which is serialised as text. */
export function bigInteger(bounds: Bounds<bigint>): Scalar {
  let outOfRange: Fault | undefined;
  return {
    family: 'number',
    gives: 'bigint',
    expected: () => rangeWords(KINDS.integer, bounds),
    json(io) {
      const text = { type: 'string', pattern: BIG_DIGITS.source };
      return io === 'output'
        ? text
        : { anyOf: [text, { type: 'integer', ...boundsJson(SAFE_RANGE) }] };
    },
    output: BIGINT_OUTPUT,
    rule() {
      return {
        read(value) {
          const number = readBigint(value);
          if (typeof number !== 'bigint' || isWithin(number, bounds)) return number;
          return (outOfRange ??= rangeFault(KINDS.integer, bounds));
        },
      };
    },
  };
}
