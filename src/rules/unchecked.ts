import { js, type Code } from './code.js';
import { NOT_AN_OBJECT } from './fault.js';
import type { Scalar } from './scalar.js';

/** Whether a value is an object, and neither a list nor null. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The code of `isObject`. */
export function isObjectCode(value: Code): Code {
  return js`typeof ${value} === 'object' && ${value} !== null && !Array.isArray(${value})`;
}

export const OBJECT: Scalar = {
  family: 'unchecked',
  expected: () => 'an object',
  json: () => ({ type: 'object', additionalProperties: true }),
  rule: () => ({
    read: (value) => (isObject(value) ? value : NOT_AN_OBJECT),
    passes: isObjectCode,
  }),
};

/** `undefined` never reaches a scalar: it is an absent value. */
export const ANYTHING: Scalar = {
  family: 'unchecked',
  expected: () => 'a valid value',
  json: () => ({}),
  rule: () => ({ read: (value) => value, passes: () => js`true` }),
};
