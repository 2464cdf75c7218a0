import { js, type Code } from './code.js';
import { NOT_AN_OBJECT } from './fault.js';
import type { Scalar } from './scalar.js';
import { isFields } from '../untrusted/properties.js';
import { KINDS } from '../words/issue-words.js';

/** The code of `isFields`. */
export function isFieldsCode(value: Code): Code {
  return js`typeof ${value} === 'object' && ${value} !== null && !Array.isArray(${value})`;
}

/** The value if it is an object, else a `Fault`. */
export function readFields(value: unknown): unknown {
  return isFields(value) ? value : NOT_AN_OBJECT;
}

/** `obj`: any object, whatever it holds. */
export const OBJECT: Scalar = {
  family: 'unchecked',
  expected: () => KINDS.object,
  json: () => ({ type: 'object', additionalProperties: true }),
  output: 'free',
  rule: () => ({ read: readFields, passes: isFieldsCode }),
};

/** `undefined` never reaches a scalar: it is an absent value. */
export const ANYTHING: Scalar = {
  family: 'unchecked',
  expected: () => KINDS.validValue,
  json: () => ({}),
  output: 'free',
  rule: () => ({ read: (value) => value, passes: () => js`true` }),
};
