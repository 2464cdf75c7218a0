import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Source } from '../compiler/plan/source.js';
import { serializerFor, type Serializer } from '../compiler/serializer.js';
import type { Node, Validation } from '../compiler/tree/tree.js';
import { captureFrames } from '../errors/base/stack.js';
import type { Caller } from '../errors/base/state.js';
import type { Issue, RequestPart } from '../errors/issue.js';
import { environmentError, needsError } from '../errors/needs-error.js';
import { SchemeError } from '../errors/scheme-error.js';
import { checkOptions, type SchemeOptions } from '../rules/options.js';
import type { Checked } from './types/checked.js';
import type { Infer } from './types/infer.js';
import type { JsonSchema, JsonSchemaTarget } from './json-schema/dialects.js';
import { toJsonSchema, type JsonSchemaOptions } from './json-schema/to-json-schema.js';
import { readDefinition } from './reading/read-definition.js';
import { including, partial, picking, underOptions, withName } from './reshape.js';
import type { Including, Omitted, Partialled, Picked } from './types/reshaped.js';
import type { AsJson } from './types/serialized.js';
import { refinementStep, type RefineOptions } from './steps/refinement.js';
import { validatorFor, type Validator } from '../compiler/validator.js';

/** The options of `parse`. */
export interface ParseOptions {
  /**
   * The part of a request that the input came from. That source's rules apply, and a failure is
   * the client's fault: a 400 rather than a 500. `'env'` reads `process.env`: a failure is a 500
   * whose message names every bad variable, and no value.
   */
  in?: RequestPart | 'env';
}

/** A definition, read and ready to check input. It is compiled when it is first used. */
export class Scheme<T = unknown> {
  /** For the type checker alone: `Infer` reads it. */
  declare readonly '~output': T;
  /** @internal */
  readonly '~tree': Node;
  private readonly validators: Partial<Record<Source, Validator>> = {};
  /** Finding it anew takes a third of the time for a small body, in an app with many schemes. */
  private runOnJson?: Validator['run'];
  private serializer?: Serializer;

  /** @internal */
  constructor(tree: Node) {
    this['~tree'] = tree;
  }

  /** Lets the scheme stand wherever a value that carries one may. */
  get '~scheme'(): Scheme<T> {
    return this;
  }

  /** Standard Schema and Standard JSON Schema v1, for form libraries and Nest's `{ schema }`. */
  get '~standard'(): StandardSchemaV1.Props<unknown, T> & StandardJSONSchemaV1.Props<unknown, T> {
    const converter =
      (io: JsonSchemaOptions['io']) =>
      ({ target }: StandardJSONSchemaV1.Options) =>
        this.toJsonSchema({ target: target as JsonSchemaTarget, io });
    return {
      version: 1,
      vendor: 'nestjs-needs',
      validate: (input) => this.validator('json').runAsync(input) as Validation<T>,
      jsonSchema: { input: converter('input'), output: converter('output') },
    };
  }

  /**
   * Checks and converts the input, and lists every issue.
   * @throws SchemeError if a mutator returns a promise: use `validateAsync`.
   */
  validate(input: unknown): Validation<T> {
    return (this.runOnJson ??= this.validator('json').run)(input) as Validation<T>;
  }

  /** As `validate`, awaiting mutators. */
  async validateAsync(input: unknown): Promise<Validation<T>> {
    return this.validator('json').runAsync(input) as Validation<T>;
  }

  /**
   * The converted value.
   * @throws NeedsError with every issue.
   */
  parse(input: unknown, options?: ParseOptions): T {
    const validator = this.validator(sourceNamedIn(options));
    const result = validator.run(input);
    if (result.ok) return result.value as T;
    // oxlint-disable-next-line unbound-method -- it only marks where the frames start
    throw parseError(result.issues, validator, input, options?.in, this.parse);
  }

  /** As `parse`, awaiting mutators. */
  async parseAsync(input: unknown, options?: ParseOptions): Promise<T> {
    const validator = this.validator(sourceNamedIn(options));
    const result = await validator.runAsync(input);
    if (result.ok) return result.value as T;
    // oxlint-disable-next-line unbound-method -- it only marks where the frames start
    throw parseError(result.issues, validator, input, options?.in, this.parseAsync);
  }

  /**
   * A fresh copy of what the scheme declares of a value, ready for `JSON.stringify`. Other keys are
   * dropped. Types are checked, and bounds are not.
   * @throws NeedsError, a 500, with each place that does not fit.
   * @throws SchemeError if the scheme has a mutator or a file.
   */
  serialize<Output = T>(this: Scheme<Output>, value: unknown): AsJson<Output> {
    const result = (this.serializer ??= serializerFor(this['~tree']))(value);
    if (result.misfits.length === 0) return result.value as AsJson<Output>;
    // oxlint-disable-next-line unbound-method -- it only marks where the frames start
    throw needsError(result.misfits, {}, this.serialize);
  }

  /** A scheme with the keys of both, merged at every depth. This one wins where they differ. */
  including<const D>(other: Checked<D>): Scheme<Including<T, Infer<D>>> {
    return new Scheme(including(this['~tree'], readDefinition(other)));
  }

  /** A scheme with only these keys, and without the refinements. */
  pick<K extends keyof T>(...keys: K[]): Scheme<Picked<T, K>> {
    return new Scheme(picking(this['~tree'], keys, 'pick'));
  }

  /** A scheme without these keys, and without the refinements. */
  omit<K extends keyof T>(...keys: K[]): Scheme<Omitted<T, K>> {
    return new Scheme(picking(this['~tree'], keys, 'omit'));
  }

  /** A scheme for a PATCH: every key is optional, with no defaults and no refinements. */
  partial(): Scheme<Partialled<T>> {
    return new Scheme(partial(this['~tree']));
  }

  /**
   * A scheme with a test across keys, which runs once the rest is valid. The test fails by
   * returning a falsy value or an `Error`.
   *
   * @example
   * Stay.refine(({ from, to }) => from < to, { path: ['to'], message: 'expected a later day' });
   */
  refine(test: (value: T) => unknown, options?: RefineOptions): this {
    const tree = this['~tree'];
    const refinements = [...(tree.refinements ?? []), refinementStep(test, options)];
    return new Scheme({ ...tree, refinements }) as this;
  }

  /**
   * The same scheme, as an OpenAPI component of this name. `pick`, `omit`, `partial` and `including`
   * drop the name.
   */
  named(name: string): this {
    return new Scheme(withName(this['~tree'], name)) as this;
  }

  /** The JSON Schema of what the scheme takes without coercion, or of what it gives. */
  toJsonSchema(options?: JsonSchemaOptions): JsonSchema {
    return toJsonSchema(this['~tree'], options);
  }

  private validator(source: Source): Validator {
    return (this.validators[source] ??= validatorFor(this, source));
  }
}

/** The scheme itself, or the one that a `Needs(...)` value, a DTO class or middleware carries. */
export function schemeOf(value: unknown): Scheme | undefined {
  return (value as { '~scheme'?: Scheme } | null | undefined)?.['~scheme'];
}

/**
 * Reads any definition. The options hold for all that the definition does not state itself. The
 * stack of an error starts where `caller` was called, which deep definitions would push out of sight.
 */
export function toScheme(
  definition: unknown,
  options?: SchemeOptions,
  caller: Caller = toScheme,
): Scheme {
  try {
    if (options === undefined) {
      return schemeOf(definition) ?? new Scheme(readDefinition(definition));
    }
    checkOptions(options, 'a scheme');
    return new Scheme(underOptions(readDefinition(definition), options));
  } catch (error) {
    if (error instanceof SchemeError) captureFrames(error, caller);
    throw error;
  }
}

/** Makes a function of a definition and its options from a function of a scheme. */
export function takingDefinition<T>(
  make: (scheme: Scheme) => T,
): (definition: unknown, options?: SchemeOptions) => T {
  const take = (definition: unknown, options?: SchemeOptions): T =>
    make(toScheme(definition, options, take));
  return take;
}

function sourceNamedIn(options: ParseOptions | undefined): Source {
  const part = options?.in ?? 'body';
  if (part === 'body') return 'json';
  if (part === 'query' || part === 'params' || part === 'headers' || part === 'env') return part;
  throw new SchemeError("The option 'in' must be 'body', 'query', 'params', 'headers' or 'env'.");
}

function parseError(
  found: Issue[],
  validator: Validator,
  input: unknown,
  part: ParseOptions['in'],
  caller: Caller,
): Error {
  if (part === 'env') return environmentError(found, caller);
  const issues = part ? found.map((issue) => ({ ...issue, in: part })) : found;
  const value = validator.valueAt(input, issues[0]?.path ?? []);
  return needsError(issues, { status: part && 400, value }, caller);
}
