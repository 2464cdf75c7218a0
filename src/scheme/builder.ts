import type { SchemeOptions } from '../rules/options.js';
import type { Literal } from '../rules/scalar.js';
import type { Checked } from './checked.js';
import { chainNode, fieldNode, lazyNode, listNode, tupleNode } from './helper-nodes.js';
import type { FieldOptions, ListOptions } from './helper-nodes.js';
import type { Infer } from './infer.js';
import { readDefinition, readLiterals } from './reading/read-definition.js';
import { Scheme, toScheme } from './scheme.js';

/**
 * Reads a definition into a scheme, which checks and converts input and gives its type.
 *
 * @example
 * const SignUp = scheme({ email: 'email', age_: 'int 13..120' });
 * @throws SchemeError if the definition or an option is bad.
 */
export function scheme<const D>(definition: Checked<D>, options?: SchemeOptions): Scheme<Infer<D>> {
  return toScheme(definition, options) as Scheme<Infer<D>>;
}

/** A list of any definition. A lone value becomes a list of one. */
scheme.list = <const D>(item: Checked<D>, options?: ListOptions): Scheme<Infer<D>[]> =>
  new Scheme(listNode(item, options));

/** A list with one definition for each position. */
scheme.tuple = (items: readonly unknown[]): Scheme<unknown[]> => new Scheme(tupleNode(items));

/** An object with free keys. */
scheme.record = <const D>(value: Checked<D>): Scheme<Record<string, Infer<D>>> =>
  new Scheme({ kind: 'record', value: readDefinition(value) });

/** A definition that is read when it is first needed, for recursion. */
scheme.lazy = <const D>(definition: () => Checked<D>): Scheme<Infer<D>> =>
  new Scheme(lazyNode(definition));

/** Exactly this value. */
scheme.literal = <const Value extends Literal>(value: Value): Scheme<Value> =>
  new Scheme(readLiterals([value], []));

/** A definition with settings, such as a default or a message. */
scheme.field = <const D>(definition: Checked<D>, options?: FieldOptions): Scheme<Infer<D>> =>
  new Scheme(fieldNode(definition, options));

/** The definition first, then each mutator on the result of the step before. */
scheme.chain = (definition: unknown, ...mutators: ((value: never) => unknown)[]): Scheme =>
  new Scheme(chainNode(definition, mutators));
