import type { Node } from '../../compiler/tree/tree.js';
import { nearestName } from '../../options/nearest-name.js';
import type { Bounds } from '../../rules/bounds.js';
import { DATE } from '../../rules/dates.js';
import { STRING_FORMATS } from '../../rules/formats.js';
import { BOOLEAN, NULL } from '../../rules/literals.js';
import { bigInteger, float, integer, readDecimal, readDigits } from '../../rules/numbers.js';
import type { Scalar } from '../../rules/scalar.js';
import { string } from '../../rules/strings.js';
import { ANYTHING, OBJECT } from '../../rules/unchecked.js';
import type { BoundedName, TypeName } from '../types/type-string-output.js';
import { badDefinition, type Place } from './bad-definition.js';
import { withTextDefault } from './defaults.js';

/** What is wrong with a type string, before it is known where the string stands. */
class Misspelt {
  constructor(readonly problem: string) {}
}

type ReadBounded = (bounds: string) => Scalar;

const boundedInteger: ReadBounded = (text) => integer(readBounds(text, readNumber));
const boundedFloat: ReadBounded = (text) => float(readBounds(text, readNumber));
const boundedString: ReadBounded = (text) => string(readBounds(text, readLength));

/** A table with exactly these names, so that the types cannot know a name that this file does not. */
function table<Name extends TypeName, T>(entries: Record<Name, T>): ReadonlyMap<string, T> {
  return new Map(Object.entries(entries));
}

const BOUNDED = table<BoundedName, ReadBounded>({
  int: boundedInteger,
  integer: boundedInteger,
  float: boundedFloat,
  num: boundedFloat,
  numeric: boundedFloat,
  number: boundedFloat,
  str: boundedString,
  string: boundedString,
  bigint: (text) => bigInteger(readBounds(text, readBigintBound)),
});

const UNBOUNDED = table<Exclude<TypeName, BoundedName>, Scalar>({
  bool: BOOLEAN,
  boolean: BOOLEAN,
  date: DATE,
  time: DATE,
  datetime: DATE,
  obj: OBJECT,
  object: OBJECT,
  null: NULL,
  any: ANYTHING,
  ...STRING_FORMATS,
});

/** Other languages' words, which no spelling distance would lead to the right type. */
const SYNONYMS = Object.entries({
  str: ['text', 'varchar', 'char'],
  float: ['double', 'decimal', 'real'],
  'any[]': ['array', 'list'],
  any: ['unknown', 'json', 'mixed'],
  date: ['timestamp'],
});

const RANGE = /^([[(])([^,]*),([^\])]*)([\])])(.*)$/s;
const WORD = /^[\w-]+$/;
const SIZED_STRING = /^str(?:ing)?(\d+)$/;
const LISTS = /^(?:\[[^[\]]*\])*$/;

/** Reads `alt ('|' alt)* (' = ' default)?`, where `alt` is `(name bounds? | range) list*`. */
export function readTypeString(text: string, place: Place): Node {
  const defaultAt = text.indexOf(' = ');
  let node: Node;
  try {
    node = readAlternatives(defaultAt === -1 ? text : text.slice(0, defaultAt));
  } catch (thrown) {
    throw thrown instanceof Misspelt ? badDefinition(place, thrown.problem) : thrown;
  }
  return defaultAt === -1 ? node : withTextDefault(node, text.slice(defaultAt + 3), place);
}

/** Whether a word would be read as a type. */
export function isTypeString(text: string): boolean {
  try {
    readAlternatives(text);
    return true;
  } catch {
    return false;
  }
}

function readAlternatives(text: string): Node {
  const alternatives = text.split('|').map((alternative) => alternative.trim());
  if (alternatives.length > 1 && alternatives.every((it) => WORD.test(it) && !isTypeString(it))) {
    throw new Misspelt(
      `'${text}' names no type. For one of these words, write ['${alternatives.join("', '")}'].`,
    );
  }
  const branches = alternatives.map(readAlternative);
  return branches.length === 1 ? (branches[0] as Node) : { kind: 'alternatives', branches };
}

function readAlternative(text: string): Node {
  const [scalar, lists] = text[0] === '[' || text[0] === '(' ? readRange(text) : readNamed(text);
  let node: Node = { kind: 'scalar', scalar };
  if (lists === '') return node;
  if (!LISTS.test(lists)) {
    throw new Misspelt(`'${lists}' is not a list. Write [], [2] or [1..10], after any bounds.`);
  }
  for (const length of lists.slice(1, -1).split('][')) {
    const bounds = length === '' || length.includes('..') ? length : `${length}..${length}`;
    node = { kind: 'list', item: node, length: readBounds(bounds, readLength) };
  }
  return node;
}

function readNamed(text: string): [Scalar, lists: string] {
  const head = textBefore('[', text);
  const name = textBefore(' ', head);
  const bounds = head.slice(name.length).trim();
  const lists = text.slice(head.length);
  if (head.includes('=')) {
    throw new Misspelt(`'${text}' is not a type. A default follows ' = ', with both spaces.`);
  }
  const bounded = BOUNDED.get(name);
  if (bounded) return [bounded(bounds), lists];
  const size = SIZED_STRING.exec(name)?.[1];
  const scalar = size === undefined ? UNBOUNDED.get(name) : string({ max: readLength(size) });
  if (scalar === undefined) throw new Misspelt(`'${name}' is not a type. ${remedyForName(name)}`);
  if (bounds !== '') throw new Misspelt(`'${name}' takes no bounds, so remove '${bounds}'.`);
  return [scalar, lists];
}

function textBefore(mark: string, text: string): string {
  return text.split(mark, 1)[0] as string;
}

function remedyForName(name: string): string {
  if (name.endsWith('?')) return 'To make a key optional, end the key with _.';
  if (name === 'enum') return "For an enum, write its values in an array: ['s', 'm'].";
  const names = [...BOUNDED.keys(), ...UNBOUNDED.keys()];
  const nearest =
    SYNONYMS.find(([, words]) => words.includes(name))?.[0] ?? nearestName(name, names);
  if (nearest) return `Did you mean '${nearest}'?`;
  return `The types are ${names.join(', ')}. For that very word, use scheme.literal.`;
}

function readRange(text: string): [Scalar, lists: string] {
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

function readBounds<End extends number | bigint>(
  text: string,
  readEnd: (text: string) => End,
): Bounds<End> {
  if (text === '') return {};
  const ends = text.split('..');
  if (ends.length !== 2 || text === '..') {
    throw new Misspelt(`'${text}' is not a bound. Write 1..9, 1.. or ..9.`);
  }
  const [min, max] = ends.map((end) => (end === '' ? undefined : readEnd(end)));
  if ((min ?? -Infinity) > (max ?? Infinity) || min === Infinity || max === -Infinity) {
    throw new Misspelt(`nothing is within '${text}'. Put the lower bound first.`);
  }
  const [low, high] = [finiteOrAbsent(min), finiteOrAbsent(max)];
  return { ...(low !== undefined && { min: low }), ...(high !== undefined && { max: high }) };
}

function finiteOrAbsent<End>(end: End): End | undefined {
  return end === Infinity || end === -Infinity ? undefined : end;
}

function readNumber(text: string): number {
  const number = text.includes('Infinity') ? Number(text) : readDecimal(text);
  if (Number.isNaN(number)) throw new Misspelt(`the bound '${text.trim()}' is not a number.`);
  return number;
}

function readLength(text: string): number {
  const length = readDigits(text);
  if (!Number.isNaN(length)) return length;
  throw new Misspelt(`the length '${text}' is not a whole number of 0 or more.`);
}

function readBigintBound(text: string): bigint {
  if (/^[+-]?\d+$/.test(text)) return BigInt(text);
  throw new Misspelt(`the bound '${text}' of a bigint is not a whole number.`);
}
