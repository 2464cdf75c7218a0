// Relies on the protected members of Nest's ValidationPipe and ParseArrayPipe. They are the only
// place that says whether such a pipe would spoil a value that has a scheme.
import { ValidationPipe, type PipeTransform, type Type } from '@nestjs/common';

/** What we use of class-transformer. */
export interface Transformer {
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

/** Whether a listed pipe is of that class, as an instance or as a class. */
export function isPipeOf(kind: Type<PipeTransform>, pipe: unknown): boolean {
  return pipe === kind || (typeof pipe === 'function' ? pipe.prototype : pipe) instanceof kind;
}

/** The settings of each `ValidationPipe` among these pipes. Throws if Nest has moved them. */
export function validationPipesIn(pipes: readonly unknown[]): ValidationPipeSettings[] {
  return pipes
    .filter((pipe) => isPipeOf(ValidationPipe, pipe))
    .map((pipe) => {
      if (typeof pipe === 'function') return pipe.prototype;
      const { validatorOptions, isTransformEnabled } = pipe as ValidationPipeSettings;
      if (validatorOptions && isTransformEnabled !== undefined) return pipe;
      throw new Error(
        "This version of Nest keeps ValidationPipe's options where nestjs-needs cannot read them. " +
          'Update nestjs-needs, or go back to the Nest that you had.',
      );
    });
}
