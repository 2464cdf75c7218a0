import { ISSUES, KINDS, LENGTHS, LIMITS } from '../words/issue-words.js';
import { listed, say } from '../words/wording.js';
import { js, join, type Code } from './code.js';
import { Fault, invalid } from './fault.js';

/** The ends of a range of values or lengths. An end that is absent is unbounded. */
export interface Bounds<End extends number | bigint | string = number> {
  readonly min?: End;
  readonly max?: End;
  readonly exclusiveMin?: End;
  readonly exclusiveMax?: End;
}

type AnyBounds = Bounds<number | bigint | string>;

const ENDS = [
  { end: 'min', words: LIMITS.atLeast, keyword: 'minimum', operator: js`>=` },
  { end: 'exclusiveMin', words: LIMITS.moreThan, keyword: 'exclusiveMinimum', operator: js`>` },
  { end: 'max', words: LIMITS.atMost, keyword: 'maximum', operator: js`<=` },
  { end: 'exclusiveMax', words: LIMITS.lessThan, keyword: 'exclusiveMaximum', operator: js`<` },
] as const;

function endsOf(bounds: AnyBounds): (typeof ENDS)[number][] {
  return ENDS.filter(({ end }) => bounds[end] !== undefined);
}

/** Whether a value lies within the bounds. */
export function isWithin(value: number | bigint, bounds: Bounds<number | bigint>): boolean {
  const { min = -Infinity, max = Infinity, exclusiveMin, exclusiveMax } = bounds;
  return (
    value >= min &&
    value <= max &&
    (exclusiveMin === undefined || value > exclusiveMin) &&
    (exclusiveMax === undefined || value < exclusiveMax)
  );
}

/** The code of `isWithin`, or nothing where there is no bound. */
export function withinCode(value: Code, bounds: Bounds): Code | undefined {
  const tests = endsOf(bounds).map(({ end, operator }) => js`${value} ${operator} ${bounds[end]}`);
  return tests.length === 0 ? undefined : join(tests, ' && ');
}

/** The JSON Schema keywords for bounds on a number. */
export function boundsJson(bounds: Bounds): Record<string, unknown> {
  return Object.fromEntries(endsOf(bounds).map(({ end, keyword }) => [keyword, bounds[end]]));
}

/** The JSON Schema keywords for bounds on the length of a string or a list. */
export function lengthJson({ min, max }: Bounds, of: 'Length' | 'Items'): Record<string, number> {
  return {
    ...(min !== undefined && { [`min${of}`]: min }),
    ...(max !== undefined && { [`max${of}`]: max }),
  };
}

function detailsOf(bounds: AnyBounds): Record<string, unknown> {
  const ends = endsOf(bounds).map(({ end }) => {
    const value = bounds[end];
    return [end, typeof value === 'bigint' ? String(value) : value] as const;
  });
  return Object.fromEntries(ends);
}

/** A kind of number with its bounds, if it has any: `an integer from 1 to 9`. */
export function rangeWords(kind: string, bounds: AnyBounds): string {
  const { min, max } = bounds;
  const isClosed = min !== undefined && max !== undefined;
  if (isClosed && min !== max) return say(KINDS.between, { kind, min, max });
  const limits = isClosed
    ? [say(LIMITS.exactly, { limit: min })]
    : endsOf(bounds).map(({ end, words }) => say(words, { limit: bounds[end]! }));
  return limits.length === 0 ? kind : say(KINDS.limited, { kind, limits: listed(limits, 'and') });
}

/** The fault of a number that lies outside the bounds. */
export function rangeFault(kind: string, bounds: AnyBounds): Fault {
  return invalid(rangeWords(kind, bounds), detailsOf(bounds));
}

/** Bounds on a length, as in `3 to 20 characters`. Empty where there are none. */
export function lengthWords(unit: 'Characters' | 'Items', { min, max }: Bounds): string {
  if (min === undefined) return max === undefined ? '' : say(LENGTHS[`max${unit}`], { max });
  if (max === undefined) return say(LENGTHS[`min${unit}`], { min });
  return min === max
    ? say(LENGTHS[`exact${unit}`], { count: min })
    : say(LENGTHS[`rangeOf${unit}`], { min, max });
}

/** The fault of a string or list whose length lies outside the bounds. */
export function lengthFault(unit: 'Characters' | 'Items', bounds: Bounds): Fault {
  const message = say(ISSUES.wrongLength, { length: lengthWords(unit, bounds) });
  return new Fault('invalid-length', message, detailsOf(bounds));
}
