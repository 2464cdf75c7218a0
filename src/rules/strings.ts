import { KINDS } from '../words/issue-words.js';
import { say } from '../words/wording.js';
import {
  lengthFault,
  lengthJson,
  lengthWords,
  withinCode,
  isWithin,
  type Bounds,
} from './bounds.js';
import { join, js, type Code } from './code.js';
import { invalid, mismatch, type Fault } from './fault.js';
import { jsonPatternOf } from './json-pattern.js';
import type { Output, Scalar } from './scalar.js';

const NOT_A_STRING = mismatch(KINDS.string);

/** Any text, whatever its length and format. */
export const TEXT_OUTPUT: Output = {
  write: (value) => (typeof value === 'string' ? value : NOT_A_STRING),
  passes: (value) => js`typeof ${value} === 'string'`,
};

function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index++, count++) {
    if ((text.codePointAt(index) as number) > 0xffff) index++;
  }
  return count;
}

/**
 * Whether the first units of a text are a code point each. A pair of surrogates always covers an
 * odd index, so only those are looked at. Counting a password instead made a sign-up a fifth slower.
 */
function startsWithoutPairs(text: string, units: number): boolean {
  for (let index = 1; index < units; index += 2) {
    if ((text.charCodeAt(index) & 0xf800) === 0xd800) return false;
  }
  return true;
}

/** A code point is one or two units, so most strings are seen to fit without being counted. */
function surelyFits(text: Code, length: Bounds): Code | undefined {
  const { min = 0 } = length;
  const fitsInUnits = withinCode(js`${text}.length`, length);
  if (min < 2) return fitsInUnits;
  return js`${fitsInUnits} && (${text}.length >= ${2 * min - 1} || ${startsWithoutPairs}(${text}, ${min}))`;
}

/** `str`, whose length is counted in code points. */
export function string(length: Bounds): Scalar {
  let wrongLength: Fault | undefined;
  return {
    family: 'string',
    expected() {
      const size = lengthWords('Characters', length);
      return size ? say(KINDS.ofLength, { kind: KINDS.string, length: size }) : KINDS.string;
    },
    json: () => ({ type: 'string', ...lengthJson(length, 'Length') }),
    output: TEXT_OUTPUT,
    rule({ coerce, amongAlternatives }) {
      const takesIntegers = coerce && !amongAlternatives;
      return {
        read(value) {
          const text = takesIntegers && Number.isSafeInteger(value) ? String(value) : value;
          if (typeof text !== 'string') return NOT_A_STRING;
          if (isWithin(countCodePoints(text), length)) return text;
          return (wrongLength ??= lengthFault('Characters', length));
        },
        passes: (value) =>
          join([js`typeof ${value} === 'string'`, surelyFits(value, length)], ' && '),
      };
    },
  };
}

/** A kind of string that a test recognises. */
export interface TextKind {
  readonly expected: string;
  readonly json: Readonly<Record<string, string>>;
  readonly tester: { test(text: string): boolean };
}

/** A string that the kind's test passes. Nothing is converted to one. */
export function textOfKind({ expected, json, tester }: TextKind): Scalar {
  const notText = mismatch(expected, json);
  const wrongText = invalid(expected, json);
  return {
    family: json.format === 'uuid' ? 'uuid' : 'other',
    expected: () => expected,
    json: () => ({ type: 'string', ...json }),
    output: TEXT_OUTPUT,
    rule: () => ({
      read(value) {
        if (typeof value !== 'string') return notText;
        return tester.test(value) ? value : wrongText;
      },
      passes: (value) => js`typeof ${value} === 'string' && ${tester}.test(${value})`,
    }),
  };
}

/** A format, with bounds on its length. */
export function ofLength(format: Scalar, length: Bounds): Scalar {
  let wrongLength: Fault | undefined;
  return {
    ...format,
    expected: () =>
      say(KINDS.ofLength, { kind: format.expected(), length: lengthWords('Characters', length) }),
    json: (io, options) => ({ ...format.json(io, options), ...lengthJson(length, 'Length') }),
    rule(reading) {
      const { read, passes } = format.rule(reading);
      return {
        read(value) {
          const text = read(value);
          if (typeof text !== 'string' || isWithin(countCodePoints(text), length)) return text;
          return (wrongLength ??= lengthFault('Characters', length));
        },
        passes: passes && ((value) => join([passes(value), surelyFits(value, length)], ' && ')),
      };
    },
  };
}

/** A string that a definition's `RegExp` matches. */
export function pattern(regExp: RegExp): Scalar {
  const { source, flags, sticky } = regExp;
  // `g` and `y` keep a position between calls. All that `y` means for one test is "at the start".
  const anchored = sticky ? `(?<![^])(?:${source})` : source;
  const scalar = textOfKind({
    expected: say(KINDS.matching, { pattern: `/${source}/${flags}` }),
    json: { pattern: source },
    tester: new RegExp(anchored, flags.replace('g', '').replace('y', '')),
  });
  return {
    ...scalar,
    json() {
      const written = jsonPatternOf(regExp);
      return { type: 'string', ...(written !== undefined && { pattern: written }) };
    },
  };
}
