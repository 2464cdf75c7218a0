import { isWithin, lengthFault, lengthJson, withinCode, type Bounds } from './bounds.js';
import { join, js } from './code.js';
import { invalid, mismatch } from './fault.js';
import type { Scalar } from './scalar.js';

const NOT_A_STRING = mismatch('a string');

function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index++, count++) {
    if ((text.codePointAt(index) as number) > 0xffff) index++;
  }
  return count;
}

export function string(length: Bounds): Scalar {
  const { min, max } = length;
  // A code point is one or two units, so a string with this many units fits without being counted.
  const surelyFits = { min: min ? 2 * min - 1 : undefined, max };
  return {
    family: 'string',
    expected: 'a string',
    json: { type: 'string', ...lengthJson(length, 'Length') },
    rule({ coerce, amongAlternatives }) {
      const takesIntegers = coerce && !amongAlternatives;
      const wrongLength = lengthFault('character', length);
      return {
        read(value) {
          const text = takesIntegers && Number.isSafeInteger(value) ? String(value) : value;
          if (typeof text !== 'string') return NOT_A_STRING;
          return isWithin(countCodePoints(text), length) ? text : wrongLength;
        },
        passes: (value) =>
          join(
            [js`typeof ${value} === 'string'`, withinCode(js`${value}.length`, surelyFits)],
            ' && ',
          ),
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

export function textOfKind({ expected, json, tester }: TextKind): Scalar {
  const notText = mismatch(expected, json);
  const wrongText = invalid(expected, json);
  return {
    family: json.format === 'uuid' ? 'uuid' : 'other',
    expected,
    json: { type: 'string', ...json },
    rule: () => ({
      read(value) {
        if (typeof value !== 'string') return notText;
        return tester.test(value) ? value : wrongText;
      },
      passes: (value) => js`typeof ${value} === 'string' && ${tester}.test(${value})`,
    }),
  };
}

export function pattern({ source, flags, sticky }: RegExp): Scalar {
  // `g` and `y` keep a position between calls. All that `y` means for one test is "at the start".
  const anchored = sticky ? `(?<![^])(?:${source})` : source;
  const scalar = textOfKind({
    expected: `a string that matches /${source}/${flags}`,
    json: { pattern: source },
    tester: new RegExp(anchored, flags.replace(/[gy]/g, '')),
  });
  // JSON Schema has no flags: it is better to say less than to refuse what the scheme takes.
  return /[ims]/.test(flags) ? { ...scalar, json: { type: 'string' } } : scalar;
}
