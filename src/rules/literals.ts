import { KINDS } from '../words/issue-words.js';
import { either, say } from '../words/wording.js';
import { join, js, type Code } from './code.js';
import { exactNumber } from './exact-numbers.js';
import { mismatch, type Fault } from './fault.js';
import { readDecimal } from './numbers.js';
import { type Literal, type Output, type Scalar } from './scalar.js';

const NOT_A_BOOLEAN = mismatch(KINDS.trueOrFalse);
const NOT_NULL = mismatch('null');
const NULL_TEXT = /^(?:null|%00|)$/i;
const MOST_MEMBERS_NAMED = 20;
const MOST_MEMBERS_COMPARED = 12;

const BOOLEANS = new Map<unknown, boolean>([
  ...[true, 1, 'true', 't', '1', 'yes', 'on'].map((spelling) => [spelling, true] as const),
  ...[false, 0, -1, 'false', 'f', '0', '-1', 'no', 'off'].map(
    (spelling) => [spelling, false] as const,
  ),
]);

function guessBoolean(text: string): boolean | undefined {
  if (text === 'true') return true;
  return text === 'false' ? false : undefined;
}

/** The boolean that a value spells, or a `Fault`. */
export function readBoolean(value: unknown): unknown {
  const spelling = typeof value === 'string' ? value.trim().toLowerCase() : value;
  return BOOLEANS.get(spelling) ?? NOT_A_BOOLEAN;
}

const BOOLEAN_OUTPUT: Output = {
  write: (value) => (typeof value === 'boolean' ? value : NOT_A_BOOLEAN),
  passes: (value) => js`typeof ${value} === 'boolean'`,
};

/** `bool`. */
export const BOOLEAN: Scalar = {
  family: 'boolean',
  expected: () => KINDS.boolean,
  json: () => ({ type: 'boolean' }),
  output: BOOLEAN_OUTPUT,
  rule: ({ coerce }) => ({
    read: coerce ? readBoolean : BOOLEAN_OUTPUT.write,
    passes: BOOLEAN_OUTPUT.passes,
    guess: guessBoolean,
  }),
};

function spellsNull(value: unknown): boolean {
  return typeof value === 'string' && (value === '\0' || NULL_TEXT.test(value));
}

/** Serialises null. It is known by identity, as what makes alternatives nullable. */
export const NULL_OUTPUT: Output = {
  write: (value) => (value === null ? null : NOT_NULL),
  passes: (value) => js`${value} === null`,
};

/** `null`. Text may spell it, unless `str` is beside it and would take that text. */
export const NULL: Scalar = {
  family: 'enum',
  expected: () => 'null',
  json: () => ({ type: 'null' }),
  members: [null],
  output: NULL_OUTPUT,
  rule({ coerce, besideString }) {
    const readsText = coerce && !besideString;
    return {
      read: (value) => (value === null || (readsText && spellsNull(value)) ? null : NOT_NULL),
      passes: NULL_OUTPUT.passes,
    };
  },
};

function spelledBy(text: string): number | boolean {
  const word = text.trim().toLowerCase();
  return word === 'true' || word === 'false' ? word === 'true' : readDecimal(word);
}

/** An enum or a literal. Text may spell a member that is a number or a boolean. */
export function oneOf(values: readonly Literal[]): Scalar {
  const known = new Set<unknown>(values);
  const members = Object.freeze([...known] as Literal[]);
  // A long list in each of a hundred issues would swell the reply.
  const isShort = members.length <= MOST_MEMBERS_NAMED;
  const expected = (): string =>
    isShort
      ? either(members.map((member) => JSON.stringify(member)))
      : say(KINDS.oneOfMany, { count: members.length });
  let notAMember: Fault | undefined;
  const refuse = (): Fault =>
    (notAMember ??= mismatch(expected(), isShort ? { allowed: members } : undefined));

  function passes(value: Code): Code {
    if (members.length > MOST_MEMBERS_COMPARED) return js`${known}.has(${value})`;
    const comparisons = members.map((member) => js`${value} === ${member}`);
    return js`(${join(comparisons, ' || ')})`;
  }

  function write(value: unknown): unknown {
    if (known.has(value)) return value;
    const number = exactNumber(value);
    return known.has(number) ? number : refuse();
  }

  return {
    family: 'enum',
    expected,
    json() {
      const types = new Set(members.map((member) => (member === null ? 'null' : typeof member)));
      return { ...(types.size === 1 && { type: [...types][0] }), enum: [...members] };
    },
    members,
    output: { write, passes },
    rule({ coerce }) {
      const readsText = coerce && members.some((it) => typeof it !== 'string' && it !== null);
      return {
        read(value) {
          if (known.has(value)) return value;
          const spelled = readsText && typeof value === 'string' ? spelledBy(value) : undefined;
          return known.has(spelled) ? spelled : refuse();
        },
        passes,
      };
    },
  };
}
