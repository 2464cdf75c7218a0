import { js, join, type Code } from './code.js';
import { Fault } from './fault.js';

/** The ends of a range of values or lengths. An end that is absent is unbounded. */
export interface Bounds<End extends number | bigint | string = number> {
  readonly min?: End;
  readonly max?: End;
  readonly exclusiveMin?: End;
  readonly exclusiveMax?: End;
}

type AnyBounds = Bounds<number | bigint | string>;

const ENDS = [
  { end: 'min', words: 'at least', keyword: 'minimum', operator: js`>=` },
  { end: 'exclusiveMin', words: 'more than', keyword: 'exclusiveMinimum', operator: js`>` },
  { end: 'max', words: 'at most', keyword: 'maximum', operator: js`<=` },
  { end: 'exclusiveMax', words: 'less than', keyword: 'exclusiveMaximum', operator: js`<` },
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

function endsInWords(bounds: AnyBounds): string {
  const { min, max } = bounds;
  if (min !== undefined && max !== undefined) {
    return min === max ? `exactly ${min}` : `${min} to ${max}`;
  }
  return endsOf(bounds)
    .map(({ end, words }) => `${words} ${bounds[end]}`)
    .join(' and ');
}

function detailsOf(bounds: AnyBounds): Record<string, unknown> {
  const ends = endsOf(bounds).map(({ end }) => {
    const value = bounds[end];
    return [end, typeof value === 'bigint' ? String(value) : value] as const;
  });
  return Object.fromEntries(ends);
}

/** A kind of number with its bounds, if it has any: `an integer from 1 to 9`. */
export function rangeWords(noun: string, bounds: AnyBounds): string {
  const range = endsInWords(bounds);
  if (range === '') return noun;
  return `${noun} ${/^-?\d/.test(range) ? 'from' : 'that is'} ${range}`;
}

/** The fault of a number that lies outside the bounds. */
export function rangeFault(noun: string, bounds: AnyBounds): Fault {
  return new Fault('invalid-value', `expected ${rangeWords(noun, bounds)}`, detailsOf(bounds));
}

/** Bounds on a length, as in `3 to 20 characters`. Empty where there are none. */
export function lengthWords(unit: 'character' | 'item', bounds: Bounds): string {
  const range = endsInWords(bounds);
  return range && `${range} ${/^\D+1$/.test(range) ? unit : `${unit}s`}`;
}

/** The fault of a string or list whose length lies outside the bounds. */
export function lengthFault(unit: 'character' | 'item', bounds: Bounds): Fault {
  return new Fault('invalid-length', `expected ${lengthWords(unit, bounds)}`, detailsOf(bounds));
}
