// What we know of class-validator and Nest's ValidationPipe. Neither is a dependency of ours, so
// the rules are read from the global store that class-validator keeps.
import type { Type } from '@nestjs/common';

interface ValidatorRule {
  readonly type: string;
  readonly propertyName: string;
}

interface RuleStore {
  getTargetValidationMetadatas(
    target: unknown,
    schema: string,
    always: boolean,
    strictGroups: boolean,
  ): ValidatorRule[];
}

interface Transformer {
  plainToInstance(Class: unknown, plain: object): Record<string, unknown>;
}

/** The protected members of a `ValidationPipe`. A bare class has none. */
export interface ValidationPipeSettings {
  isTransformEnabled?: boolean;
  validateCustomDecorators?: boolean;
  validatorOptions?: { whitelist?: boolean; forbidUnknownValues?: boolean };
  expectedType?: unknown;
  /** Those of a `ParseArrayPipe`, which has a `ValidationPipe` within. */
  options?: { items?: unknown };
  loadTransformer?(): Transformer | Promise<Transformer>;
}

/** The types that Nest's `ValidationPipe` does not treat as a class to validate. */
export const BUILT_IN_TYPES: unknown[] = [
  undefined,
  String,
  Boolean,
  Number,
  Array,
  Object,
  Buffer,
  Date,
];

/** The keys of a class that have a decorator of class-validator. */
export function validatedKeysOf(Class: unknown): string[] {
  return [...new Set(rulesOf(Class).map(({ propertyName }) => propertyName))];
}

/** The classes that the validated keys of a class hold, by their types and by `@Type`. */
export async function classesWithin(
  Class: Type,
  pipe: ValidationPipeSettings | undefined,
): Promise<[key: string, Class: unknown][]> {
  const nested = rulesOf(Class).filter(({ type }) => type === 'nestedValidation');
  const transformer = nested.length > 0 ? await pipe?.loadTransformer?.() : undefined;
  return validatedKeysOf(Class).map((key) => {
    const isNested = nested.some(({ propertyName }) => propertyName === key);
    const made = transformer && isNested ? classMadeAt(Class, key, transformer) : undefined;
    return [key, made ?? Reflect.getMetadata('design:type', Class.prototype, key)];
  });
}

/** class-transformer keeps what `@Type` says to itself, so it is asked to make an empty one. */
function classMadeAt(Class: Type, key: string, transformer: Transformer): unknown {
  try {
    const [made] = [transformer.plainToInstance(Class, { [key]: {} })[key]].flat();
    return BUILT_IN_TYPES.includes(made?.constructor) ? undefined : made?.constructor;
  } catch {
    // The app's own `@Transform` did not expect that.
    return undefined;
  }
}

function rulesOf(Class: unknown): ValidatorRule[] {
  const store = Reflect.get(globalThis, 'classValidatorMetadataStorage') as RuleStore | undefined;
  if (!store || typeof Class !== 'function' || BUILT_IN_TYPES.includes(Class)) return [];
  return store.getTargetValidationMetadatas(Class, '', true, false);
}
