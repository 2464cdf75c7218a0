// Relies on the global store in which class-validator keeps its constraints. That library is no
// dependency of ours, so it cannot be imported. Should the store move, a class counts as unvalidated.
import type { Type } from '@nestjs/common';
import {
  BUILT_IN_TYPES,
  type Transformer,
  type ValidationPipeSettings,
} from './validation-pipe.js';

interface Constraint {
  readonly type: string;
  readonly propertyName: string;
}

interface ConstraintStore {
  getTargetValidationMetadatas(
    target: unknown,
    schema: string,
    always: boolean,
    strictGroups: boolean,
  ): Constraint[];
}

/** The keys of a class that have a decorator of class-validator. */
export function validatedKeysOf(Class: unknown): string[] {
  return [...new Set(constraintsOf(Class).map(({ propertyName }) => propertyName))];
}

/** The classes that the validated keys of a class hold, by their types and by `@Type`. */
export async function classesWithin(
  Class: Type,
  pipe: ValidationPipeSettings | undefined,
): Promise<[key: string, Class: unknown][]> {
  const nested = constraintsOf(Class).filter(({ type }) => type === 'nestedValidation');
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

function constraintsOf(Class: unknown): Constraint[] {
  const store = Reflect.get(globalThis, 'classValidatorMetadataStorage') as
    ConstraintStore | undefined;
  if (!store || typeof Class !== 'function' || BUILT_IN_TYPES.includes(Class)) return [];
  return store.getTargetValidationMetadatas(Class, '', true, false);
}
