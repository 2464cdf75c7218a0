import type { SchemeOptions } from '../rules/options.js';
import type { Literal } from '../rules/scalar.js';
import type { Checked, CheckedEach, CheckedStep } from './types/checked.js';
import type { Field, FieldDefaulted, FieldOptional, SchemeFor } from './field.js';
import {
  enumNode,
  fieldNode,
  jsonNode,
  lazyNode,
  listNode,
  tupleNode,
} from './reading/helper-nodes.js';
import { chainNode } from './reading/chains.js';
import type { FieldOptions, ListOptions } from './reading/helper-nodes.js';
import { fileNode, type FileOptions } from './reading/file-node.js';
import type { After, Infer } from './types/infer.js';
import type { MutatorOutput, Returned } from './types/mutator-output.js';
import type { HasDefault } from './types/presence.js';
import { readDefinition, readLiterals } from './reading/read-definition.js';
import { Scheme, toScheme } from './scheme.js';

/**
 * Reads a definition into a scheme, which checks and converts input and gives its type.
 *
 * @example
 * const SignUp = scheme({ email: 'email', age_: 'int 13..120' });
 * @throws SchemeError if the definition or an option is bad.
 */
export function scheme<const D>(definition: Checked<D>, options?: SchemeOptions): SchemeFor<D> {
  return toScheme(definition, options, scheme) as SchemeFor<D>;
}

// A namespace, because the declaration file would drop the comments of assigned properties.
export namespace scheme {
  /** A list of any definition. A lone value becomes a list of one. */
  export function list<const D>(item: Checked<D>, options?: ListOptions): Scheme<Infer<D>[]> {
    return new Scheme(listNode(item, options));
  }

  /** A list with one definition for each position. */
  export function tuple<const D extends readonly unknown[]>(
    items: CheckedEach<D>,
  ): Scheme<{ -readonly [I in keyof D]: Infer<D[I]> }> {
    return new Scheme(tupleNode(items));
  }

  /** An object with free keys. */
  export function record<const D>(value: Checked<D>): Scheme<Record<string, Infer<D>>> {
    return new Scheme({ kind: 'record', value: readDefinition(value) });
  }

  /** A definition that is read when it is first needed, for recursion. */
  export function lazy<const D>(definition: () => Checked<D>): Scheme<Infer<D>> {
    return new Scheme(lazyNode(definition));
  }

  /**
   * An uploaded file, as a standard `File`. A route whose body has one reads `multipart/form-data`.
   *
   * @example
   * scheme({ title: 'str', photo: scheme.file({ max: '5mb', types: ['image/png', 'image/jpeg'] }) });
   */
  export function file<const Max extends number | string, const Type extends string>(
    options?: FileOptions<Max, Type>,
  ): Scheme<File> {
    return new Scheme(fileNode(options as object | undefined));
  }

  /**
   * Text that holds JSON, as a filter in a query does. The definition checks what it holds, under
   * the rules for JSON. In a JSON body, a value that is no text goes straight to the definition.
   */
  export function json<const D>(definition: Checked<D>): SchemeFor<D> {
    return new Scheme(jsonNode(definition)) as SchemeFor<D>;
  }

  /** Exactly this value. */
  export function literal<const Value extends Literal>(value: Value): Scheme<Value> {
    return new Scheme(readLiterals([value], []));
  }

  /** A definition with settings, such as a default or a message. */
  export function field<const D, Settings extends FieldOptions = {}>(
    definition: Checked<D>,
    options?: Settings & NoInfer<FieldOptions<Infer<D>> & NoOtherKeys<Settings>>,
  ): Field<Infer<D>, FieldOptional<D, Settings>, FieldDefaulted<D, Settings>> {
    return new Scheme(fieldNode(definition, options)) as Field<
      Infer<D>,
      FieldOptional<D, Settings>,
      FieldDefaulted<D, Settings>
    >;
  }

  /** Short for `scheme.field(definition, { optional: true })`, as for `@Query('page', ...)`. */
  export function optional<const D>(definition: Checked<D>): Field<Infer<D>, true, HasDefault<D>> {
    return new Scheme(fieldNode(definition, { optional: true })) as Field<
      Infer<D>,
      true,
      HasDefault<D>
    >;
  }

  /**
   * The definition first, then each mutator on the result of the step before. The first four may
   * each change the type; for more such steps, start another chain with this one.
   */
  export function chain<
    const D,
    A extends Returned,
    B extends Returned = A,
    C extends Returned = B,
    Last extends Returned = C,
  >(
    definition: Checked<D>,
    ...mutators: [
      first: ChainStep<Infer<D>, A>,
      second?: ChainStep<MutatorOutput<A, Infer<D>>, B>,
      third?: ChainStep<MutatorOutput<B, Infer<D>>, C>,
      fourth?: ChainStep<MutatorOutput<C, Infer<D>>, Last>,
      ...more: ChainStep<MutatorOutput<Last, Infer<D>>, NoInfer<Last>>[],
    ]
  ): SchemeFor<D, MutatorOutput<Last, Infer<D>>>;
  /**
   * The definition first, then up to four steps, each a mutator or any definition, on the result of
   * the step before. For more, start another chain with this one.
   *
   * @example
   * scheme.chain('str 2..40', /^[a-z-]+$/);
   */
  export function chain<
    const D,
    const A,
    const B = unknown,
    const C = unknown,
    const Last = unknown,
  >(
    definition: Checked<D>,
    first: CheckedStep<A, Infer<D>>,
    second?: CheckedStep<B, After<Infer<D>, A>>,
    third?: CheckedStep<C, After<After<Infer<D>, A>, B>>,
    fourth?: CheckedStep<Last, After<After<After<Infer<D>, A>, B>, C>>,
  ): SchemeFor<D, After<After<After<After<Infer<D>, A>, B>, C>, Last>>;
  export function chain(definition: unknown, ...steps: unknown[]): Scheme {
    return new Scheme(chainNode(definition, steps));
  }
}

/** A value of a TypeScript enum or a const object. A numeric enum's names are refused. */
function enumOf<const E extends Readonly<Record<string, Literal>>>(values: E): Scheme<E[keyof E]> {
  return new Scheme(enumNode(values));
}

// `enum` is a reserved word, which only a declared namespace can export.
export declare namespace scheme {
  export { enumOf as enum };
}
Object.assign(scheme, { enum: enumOf });

type ChainStep<Input, Output> = (value: NoInfer<Input>) => Output;

/** A misspelt setting would otherwise be inferred as a part of `Settings`, and pass. */
type NoOtherKeys<Settings> = Record<Exclude<keyof Settings, keyof FieldOptions>, never>;
