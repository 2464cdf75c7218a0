import { ISSUES, KINDS } from '../words/issue-words.js';
import { say } from '../words/wording.js';
import { boundsJson, rangeFault, rangeWords, type Bounds } from './bounds.js';
import { js } from './code.js';
import { withoutExponent } from './exact-numbers.js';
import { Fault, faultSaying, invalid, mismatch } from './fault.js';
import { whyNoNumber } from './numbers.js';
import type { Output, Scalar } from './scalar.js';

/** On each side of the point. */
const MOST_DIGITS = 1000;
/** Any decimal of this many digits comes back from a float as it was written. */
const EXACT_DIGITS = 15;
const ANY_DECIMAL = patternFor(MOST_DIGITS);

const NOT_A_DECIMAL = mismatch(KINDS.decimal);
const INEXACT = faultSaying(say(ISSUES.inexactDecimal, { max: EXACT_DIGITS }));

function patternFor(places: number): RegExp {
  const fractionAlone = places === 0 ? '' : String.raw`|\.\d{1,${places}}`;
  return new RegExp(
    String.raw`^[+-]?(?:\d{1,${MOST_DIGITS}}(?:\.\d{0,${places}})?${fractionAlone})$`,
  );
}

/** Whether text is digits, with or without a sign and a point. */
export function isDecimal(text: string): boolean {
  return ANY_DECIMAL.test(text);
}

/** Whether one decimal is at most another, to the last digit. */
export function isAtMost(one: string, other: string): boolean {
  // Rounding keeps the order, so only decimals that round to one float need their digits compared.
  const [rounded, otherRounded] = [Number(one), Number(other)];
  if (rounded !== otherRounded) return rounded < otherRounded;
  const places = Math.max(one.length, other.length);
  return scaled(one, places) <= scaled(other, places);
}

function scaled(text: string, places: number): bigint {
  const [whole, fraction = ''] = text.split('.');
  return BigInt(whole + fraction.padEnd(places, '0'));
}

function digitsOf(value: unknown): string | Fault {
  if (typeof value === 'string') {
    const text = value.trim();
    return isDecimal(text) ? text : whyNoNumber(value, NOT_A_DECIMAL);
  }
  if (typeof value !== 'number' || !Number.isFinite(value)) return NOT_A_DECIMAL;
  // `String` writes smaller numbers with an exponent.
  const text =
    Math.abs(value) < 1e-6 ? value.toFixed(EXACT_DIGITS).replace(/\.?0+$/, '') : String(value);
  const digits = text.replace(/^-?0?|\./g, '');
  return digits.length <= EXACT_DIGITS && isDecimal(text) && Number(text) === value
    ? text
    : INEXACT;
}

const DECIMAL_OUTPUT: Output = {
  write(value) {
    if (typeof value === 'number') return digitsOf(value);
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'string') return NOT_A_DECIMAL;
    return isDecimal(value) ? value : (withoutExponent(value) ?? NOT_A_DECIMAL);
  },
  passes: (value) => js`typeof ${value} === 'string' && ${ANY_DECIMAL}.test(${value})`,
};

function withPlaces(kind: string, max: number): string {
  return max === 0 ? say(KINDS.noDecimals, { kind }) : say(KINDS.mostDecimals, { kind, max });
}

/** A bound for JSON Schema. Rounded as input is, it refuses no number that the exact one takes. */
function nearestFloat(end: string | undefined): number | undefined {
  return Number.isFinite(Number(end)) ? Number(end) : undefined;
}

/** An exact number, kept as text. `places` is the most digits that it may have after the point. */
export function decimal(bounds: Bounds<string>, places = MOST_DIGITS): Scalar {
  const { min, max } = bounds;
  const limitsPlaces = places < MOST_DIGITS;
  const pattern = limitsPlaces ? patternFor(places) : ANY_DECIMAL;
  const isInRange = (text: string): boolean =>
    (min === undefined || isAtMost(min, text)) && (max === undefined || isAtMost(text, max));
  let tooPrecise: Fault | undefined;
  let outOfRange: Fault | undefined;
  return {
    family: 'number',
    expected() {
      const range = rangeWords(KINDS.decimal, bounds);
      return limitsPlaces ? withPlaces(range, places) : range;
    },
    json(io) {
      const text = { type: 'string', pattern: pattern.source };
      if (io === 'output') return text;
      // No `multipleOf`: validators divide floats, and so refuse 0.07 as a multiple of 0.01.
      const ends = boundsJson({ min: nearestFloat(min), max: nearestFloat(max) });
      return { anyOf: [text, { type: places === 0 ? 'integer' : 'number', ...ends }] };
    },
    output: DECIMAL_OUTPUT,
    rule: () => ({
      read(value) {
        const text = digitsOf(value);
        if (text instanceof Fault) return text;
        if (limitsPlaces && !pattern.test(text)) {
          return (tooPrecise ??= invalid(withPlaces(KINDS.number, places), { places }));
        }
        return isInRange(text) ? text : (outOfRange ??= rangeFault(KINDS.decimal, bounds));
      },
      passes: (value) =>
        js`typeof ${value} === 'string' && ${pattern}.test(${value}) && ${isInRange}(${value})`,
    }),
  };
}
