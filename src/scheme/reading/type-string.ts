import type { Node } from '../../compiler/tree/tree.js';
import { nearestName } from '../../options/nearest-name.js';
import { DATE } from '../../rules/dates.js';
import { decimal } from '../../rules/decimals.js';
import { STRING_FORMATS } from '../../rules/formats.js';
import { BOOLEAN, NULL } from '../../rules/literals.js';
import { bigInteger, float, integer } from '../../rules/numbers.js';
import type { Scalar } from '../../rules/scalar.js';
import { ofLength, string } from '../../rules/strings.js';
import { changedFirst, isChange, TEXT_CHANGES, type TextChange } from '../../rules/text-changes.js';
import { ANYTHING, OBJECT } from '../../rules/unchecked.js';
import { UNIXTIME } from '../../rules/unixtime.js';
import type { BoundedName, FormatName, TypeName } from '../types/type-string-output.js';
import { badDefinition, Misspelt, type Place } from './bad-definition.js';
import { withTextDefault } from './defaults.js';
import {
  readBigintBound,
  readBounds,
  readDecimalBounds,
  readLength,
  readNumber,
  readRange,
} from './type-string-bounds.js';

type ReadBounded = (bounds: string) => Scalar;

const boundedInteger: ReadBounded = (text) => integer(readBounds(text, readNumber));
const boundedFloat: ReadBounded = (text) => float(readBounds(text, readNumber));
const boundedString: ReadBounded = (text) => string(readBounds(text, readLength));

/** A table with exactly these names, so that the types cannot know a name that this file does not. */
function table<Name extends TypeName, T>(entries: Record<Name, T>): ReadonlyMap<string, T> {
  return new Map(Object.entries(entries));
}

const BOUNDED = table<Exclude<BoundedName, FormatName>, ReadBounded>({
  int: boundedInteger,
  integer: boundedInteger,
  float: boundedFloat,
  num: boundedFloat,
  numeric: boundedFloat,
  number: boundedFloat,
  str: boundedString,
  string: boundedString,
  bigint: (text) => bigInteger(readBounds(text, readBigintBound)),
  decimal: (text) => decimal(readDecimalBounds(text)),
});

const FORMATS = table<FormatName, Scalar>(STRING_FORMATS);

const UNBOUNDED = table<Exclude<TypeName, BoundedName>, Scalar>({
  bool: BOOLEAN,
  boolean: BOOLEAN,
  date: DATE,
  time: DATE,
  datetime: DATE,
  timestamp: DATE,
  unixtime: UNIXTIME,
  obj: OBJECT,
  object: OBJECT,
  null: NULL,
  any: ANYTHING,
});

/** Other languages' words, which no spelling distance would lead to the right type. */
const SYNONYMS = Object.entries({
  str: ['text', 'varchar', 'char'],
  float: ['double', 'real'],
  decimal2: ['money', 'currency'],
  'any[]': ['array', 'list'],
  any: ['unknown', 'json', 'mixed'],
  unixtime: ['epoch', 'unix'],
  lower: ['lowercase'],
  upper: ['uppercase'],
});

const FOR_OPTIONAL = 'To make a key optional, end the key with _.';

const WORD = /^[\w-]+$/;
const SIZED_STRING = /^str(?:ing)?(\d+)$/;
const SIZED_DECIMAL = /^decimal(\d+)$/;
const UNRESERVED_NAME = /^(?:decimal\d*|unixtime|timestamp)$/;
const LISTS = /^(?:\[[^[\]]*\])*$/;

/** Reads `alt ('|' alt)* (' = ' default)?`, where `alt` is `(change* name bounds? | range) list*`. */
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

/**
 * Whether `[text]` is refused, as a list written wrongly. Any other text is an enum of one value,
 * and apps rely on that: so a word that joins the language, such as `decimal`, is not reserved.
 */
export function isReservedWord(text: string): boolean {
  return isTypeString(text) && !text.split('|').some(isUnreserved);
}

function isUnreserved(alternative: string): boolean {
  const { name, bounds } = partsOf(alternative.trim());
  return isChange(name) || UNRESERVED_NAME.test(name) || (FORMATS.has(name) && bounds !== '');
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
  if (text.endsWith('?')) {
    throw new Misspelt(`'${text}' is not a type. ${FOR_OPTIONAL}`);
  }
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

function partsOf(text: string): { name: string; bounds: string; lists: string } {
  const head = textBefore('[', text);
  const name = textBefore(' ', head);
  return { name, bounds: head.slice(name.length).trim(), lists: text.slice(head.length) };
}

function readNamed(text: string): [Scalar, lists: string] {
  const { name, bounds, lists } = partsOf(text);
  if (name.includes('=') || bounds.includes('=')) {
    throw new Misspelt(`'${text}' is not a type. A default follows ' = ', with both spaces.`);
  }
  return [readScalar(name, bounds), lists];
}

/** `rest` is what follows the name: its bounds or, after a word such as `trim`, the type. */
function readScalar(name: string, rest: string): Scalar {
  if (isChange(name)) return readChanged(name, rest);
  const bounded = BOUNDED.get(name);
  if (bounded) return bounded(rest);
  const format = FORMATS.get(name);
  if (format) return rest === '' ? format : ofLength(format, readBounds(rest, readLength));
  const places = SIZED_DECIMAL.exec(name)?.[1];
  if (places !== undefined) return decimal(readDecimalBounds(rest), readLength(places));
  const size = SIZED_STRING.exec(name)?.[1];
  const scalar = size === undefined ? UNBOUNDED.get(name) : string({ max: readLength(size) });
  if (scalar === undefined) throw new Misspelt(`'${name}' is not a type. ${remedyForName(name)}`);
  if (rest !== '') throw new Misspelt(`'${name}' takes no bounds, so remove '${rest}'.`);
  return scalar;
}

function readChanged(change: TextChange, type: string): Scalar {
  const words = type.split(' ');
  const clashes = change === 'trim' ? ['trim'] : ['lower', 'upper'];
  const clash = words.find((word) => clashes.includes(word));
  if (clash) throw new Misspelt(`'${change}' and '${clash}' are both here. Keep one.`);
  const { name, bounds } = partsOf(type);
  const scalar = /^[a-z]/i.test(name) ? readScalar(name, bounds) : undefined;
  if (scalar && (scalar.family === 'string' || FORMATS.has(name) || isChange(name))) {
    return changedFirst(scalar, change);
  }
  throw new Misspelt(`'${change}' goes before str or a format, as in '${change} str 1..80'.`);
}

function textBefore(mark: string, text: string): string {
  return text.split(mark, 1)[0] as string;
}

function remedyForName(name: string): string {
  if (name.endsWith('?')) return FOR_OPTIONAL;
  if (name === 'enum') return "For an enum, write its values in an array: ['s', 'm'].";
  const names = [...BOUNDED.keys(), ...UNBOUNDED.keys(), ...FORMATS.keys()];
  const nearest =
    SYNONYMS.find(([, words]) => words.includes(name))?.[0] ??
    nearestName(name, [...names, ...Object.keys(TEXT_CHANGES)]);
  if (nearest) return `Did you mean '${nearest}'?`;
  return `The types are ${names.join(', ')}. For that very word, use scheme.literal.`;
}
