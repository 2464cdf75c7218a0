import { ANY_NODE, type Property, type Node, type Step } from '../../compiler/tree/tree.js';
import { SchemeError } from '../../errors/scheme-error.js';
import { oneOf } from '../../rules/literals.js';
import type { Literal, Scalar } from '../../rules/scalar.js';
import { pattern } from '../../rules/strings.js';
import { isStandardSchema, standardStep } from '../steps/foreign-schema.js';
import { mutatorStep, type Mutator } from '../steps/mutator.js';
import { badDefinition, type Place } from './bad-definition.js';
import { looksLikeEnum } from './enums.js';
import { isReservedWord, readTypeString } from './type-string.js';
import { isPlain } from '../../untrusted/properties.js';

const CONSTRUCTOR_TYPES = new Map<unknown, string>([
  [String, 'str'],
  [Number, 'float'],
  [Boolean, 'bool'],
  [Date, 'date'],
  [BigInt, 'bigint'],
  [Object, 'obj'],
  [Array, 'any[]'],
]);

/** The tree of a scheme, or of a value that carries one, such as a DTO class. */
export function carriedTree(value: unknown): Node | undefined {
  return (value as { '~scheme'?: { '~tree'?: Node } } | null | undefined)?.['~scheme']?.['~tree'];
}

/** Reads a definition into a tree, or throws a `SchemeError` that names the key. */
export function readDefinition(
  definition: unknown,
  place: Place = [],
  within: unknown[] = [],
): Node {
  if (typeof definition === 'string') return readTypeString(definition, place);
  const carried = carriedTree(definition);
  if (carried) return carried;
  if (isStandardSchema(definition)) return loneStep(standardStep(definition));
  if (isMutator(definition)) return loneStep(readMutator(definition, place));
  if (within.includes(definition)) {
    throw badDefinition(place, 'it contains itself. For recursion, use scheme.lazy(() => other).');
  }
  if (Array.isArray(definition)) return readArray(definition, place, [...within, definition]);
  if (isRegExp(definition)) return scalarNode(pattern(definition));
  if (isPlain(definition)) return readObject(definition, place, [...within, definition]);
  if (definition === undefined) {
    throw badDefinition(
      place,
      'it is undefined. If a circular import is the cause, use scheme.lazy(() => other).',
    );
  }
  throw badDefinition(
    place,
    isLiteral(definition)
      ? `${definition} is not a definition. For exactly that value, use scheme.literal(${definition}).`
      : 'it is not a type string, a RegExp, an array, a plain object, a function or a scheme.',
  );
}

/** DTO classes and ArkType's schemas are functions too, and are definitions. */
export function isMutator(value: unknown): value is Mutator {
  return typeof value === 'function' && !carriedTree(value) && !isStandardSchema(value);
}

/** The step for a function that stands where a mutator may. */
export function readMutator(mutator: Mutator, place: Place, allowsNull?: () => boolean): Step {
  // As mutators these would take anything: `Boolean('false')` is true, and `Number('x')` is NaN.
  const type = CONSTRUCTOR_TYPES.get(mutator);
  if (type) throw badDefinition(place, `${mutator.name} is not a type. Write '${type}'.`);
  if (/^class\b/.test(Function.prototype.toString.call(mutator))) {
    throw badDefinition(place, `the class ${mutator.name} has no scheme. Extend Needs.dto(...).`);
  }
  return mutatorStep(mutator, allowsNull);
}

/** The node for exactly these values. */
export function readLiterals(values: readonly unknown[], place: Place): Node {
  if (values.every(isLiteral)) return scalarNode(oneOf(values));
  throw badDefinition(
    place,
    'an array is an enum of strings, numbers, booleans and null. For a list, use scheme.list(item); for alternatives, [[a, b]].',
  );
}

function readArray(array: readonly unknown[], place: Place, within: unknown[]): Node {
  const [first] = array;
  const isDouble = array.length === 1 && Array.isArray(first);
  if (array.length === 0 || (isDouble && first.length === 0)) {
    throw badDefinition(place, "an empty array takes nothing. For a list, write 'any[]'.");
  }
  if (isDouble) {
    const branches = first.map((branch: unknown) =>
      typeof branch !== 'string' && isLiteral(branch)
        ? readLiterals([branch], place)
        : readDefinition(branch, place, within),
    );
    return { kind: 'alternatives', branches };
  }
  if (array.length === 1 && typeof first === 'string' && isReservedWord(first)) {
    throw badDefinition(
      place,
      `['${first}'] looks like a list, but is an enum. For a list, write '${first}[]'; for that one word, scheme.literal('${first}').`,
    );
  }
  return readLiterals(array, place);
}

/** An enum is a plain object too, so it is suspected only once it has failed as a definition. */
function readObject(object: object, place: Place, within: unknown[]): Node {
  try {
    return readProperties(object, place, within);
  } catch (error) {
    if (!(error instanceof SchemeError && looksLikeEnum(object))) throw error;
    throw new SchemeError(
      `${error.message} If this object is an enum, wrap it in scheme.enum(...).`,
    );
  }
}

function readProperties(object: object, place: Place, within: unknown[]): Node {
  const fields = new Map<string, Property>();
  for (const [written, definition] of Object.entries(object)) {
    const node = readDefinition(definition, [...place, written], within);
    const isMarked = written.endsWith('_') && node.optional === undefined;
    const key = isMarked ? written.slice(0, -1) : written;
    if (fields.has(key)) {
      throw badDefinition([...place, key], `both '${key}' and '${key}_' are here. Keep one.`);
    }
    fields.set(key, { key, node: isMarked ? { ...node, optional: true } : node });
  }
  return { kind: 'object', fields: [...fields.values()] };
}

function scalarNode(scalar: Scalar): Node {
  return { kind: 'scalar', scalar };
}

/** Starting from `any` holds the value to the limits before the app's code sees it. */
function loneStep(step: Step): Node {
  return { kind: 'chain', head: ANY_NODE, steps: [step] };
}

/** Whether a value can be a member of an enum. */
export function isLiteral(value: unknown): value is Literal {
  return (
    value === null ||
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    Number.isFinite(value)
  );
}

function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}
