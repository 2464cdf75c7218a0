import { lastOf, type Node } from '../../../compiler/tree/tree.js';
import type { Scalar } from '../../../rules/scalar.js';
import type { Declaration } from '../declared/declarations.js';

/** The parameter types that a compiler records truly. For any other it may give `Object`. */
const TYPE_NAMES = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Date, 'Date'],
  [Array, 'array'],
]);

/** Says so if a parameter's type is not what its scheme gives. tsc does not compare the two. */
export function typeMismatch({ parameter, scheme, after }: Declaration): string | undefined {
  const written = TYPE_NAMES.get(parameter.metatype);
  if (!written || after.length > 0) return undefined;
  const given = [...new Set(typesGivenBy(scheme['~tree']))].filter((type) => type !== 'null');
  if (given.every((type) => type === written)) return undefined;
  return `has the type ${written}, but its scheme gives ${given.join(' or ')}. Change one of them.`;
}

/** Nothing where only the type checker knows, as after a mutator. */
function typesGivenBy(node: Node): string[] {
  switch (node.kind) {
    case 'scalar':
      return typesOfScalar(node.scalar);
    case 'list':
    case 'tuple':
      return ['array'];
    case 'record':
    case 'object':
      return ['object'];
    case 'alternatives':
      return node.branches.flatMap(typesGivenBy);
    case 'lazy':
      return typesGivenBy(node.resolve());
    case 'series':
    case 'json':
      return typesGivenBy(lastOf(node));
    case 'chain':
      return [];
  }
}

function typesOfScalar(scalar: Scalar): string[] {
  if (scalar.members) return scalar.members.map((it) => (it === null ? 'null' : typeof it));
  const type = scalar.gives ?? scalar.json('output').type;
  return typeof type === 'string' ? [type === 'integer' ? 'number' : type] : [];
}
