import { DefaultValuePipe, Logger, ValidationPipe } from '@nestjs/common';
import { declarationOf, type Declaration } from './declarations.js';
import { optionsOfPipe } from './needs.options.js';
import { isPipeOf, type Handler, type Parameter } from './route-arguments.js';

/** The types that Nest's `ValidationPipe` does not treat as a class to validate. */
const BUILT_IN_TYPES: unknown[] = [undefined, String, Boolean, Number, Array, Object, Buffer, Date];

/** The settings that a `ValidationPipe` keeps in protected fields. A bare class has none. */
interface ValidationPipeSettings {
  isTransformEnabled?: boolean;
  validateCustomDecorators?: boolean;
  validatorOptions?: { whitelist?: boolean; forbidUnknownValues?: boolean };
}

/** Throws if a parameter's class was lost to `import type`, which leaves it unchecked. */
export function refuseErasedTypes(handler: Handler): void {
  for (const parameter of handler.parameters) {
    const { part, metatype, pipes } = parameter;
    if (part && metatype === Function && pipes.length === 0 && !declarationOf(handler, parameter)) {
      throw new Error(
        `${nameOf(handler, parameter)} has a class that was imported with "import type", ` +
          'so it is erased and nothing can validate it. Import the class as a value.',
      );
    }
  }
}

/** Throws on a body or query parameter that no scheme and no other pipe validates. */
export function requireSchemes(handler: Handler, globalPipes: readonly unknown[]): void {
  for (const parameter of handler.parameters) {
    if (parameter.part !== 'body' && parameter.part !== 'query') continue;
    if (declarationOf(handler, parameter) || hasOtherValidator(handler, parameter, globalPipes)) {
      continue;
    }
    throw new Error(
      `${nameOf(handler, parameter)} reads the ${parameter.part}, but nothing validates it, and ` +
        "requireSchemes is on. Give it a scheme: Needs(definition), Needs(scheme.list(Dto)) for a list, or Needs('any').",
    );
  }
}

/** Warns of a DTO class that is left unchecked, in an app that has no global pipe of ours. */
export function warnOfUncheckedDtos(handler: Handler, declarations: readonly Declaration[]): void {
  for (const { form, parameter, after } of declarations) {
    if (form !== 'dto' || parameter.issuer || after.some(optionsOfPipe)) continue;
    new Logger('Needs').warn(
      `${nameOf(handler, parameter)} is a DTO class, which nothing validates. Import NeedsModule.forRoot().`,
    );
  }
}

/** Throws if Nest's `ValidationPipe` would empty, misread or choke on a value that has a scheme. */
export function refuseValidationPipeClash(
  handler: Handler,
  { parameter }: Declaration,
  globalPipes: readonly unknown[],
): void {
  for (const pipe of [...globalPipes, ...handler.pipes]) {
    if (!isPipeOf(ValidationPipe, pipe)) continue;
    const remedy = clashRemedy(pipe as ValidationPipeSettings, parameter, handler.isHttp);
    if (remedy) {
      throw new Error(
        `${nameOf(handler, parameter)} has a scheme, but Nest's ValidationPipe would act on it too. ${remedy}`,
      );
    }
  }
}

/** Any pipe that the app put on this handler may validate; a global one is known only if it is Nest's. */
function hasOtherValidator(
  handler: Handler,
  { metatype, pipes }: Parameter,
  globalPipes: readonly unknown[],
): boolean {
  const local = [...handler.pipes, ...pipes];
  const isClass = typeof metatype === 'function' && !BUILT_IN_TYPES.includes(metatype);
  if (isClass && [...globalPipes, ...local].some((pipe) => isPipeOf(ValidationPipe, pipe))) {
    return true;
  }
  return local.some(
    (pipe) =>
      !optionsOfPipe(pipe) &&
      ![ValidationPipe, DefaultValuePipe].some((kind) => isPipeOf(kind, pipe)),
  );
}

function clashRemedy(
  pipe: ValidationPipeSettings,
  parameter: Parameter,
  isHttp: boolean,
): string | undefined {
  if (parameter.issuer || !parameter.part) {
    return pipe.validateCustomDecorators && !BUILT_IN_TYPES.includes(parameter.metatype)
      ? 'Turn off its validateCustomDecorators, and pass such a pipe to the decorators that need it.'
      : undefined;
  }
  if (!altersValue(pipe, parameter)) return undefined;
  return isHttp
    ? 'Import NeedsModule.forRoot(), which keeps that pipe off routes with a scheme.'
    : 'Use the decorator, as in @Needs(definition) input: Input, or apply ValidationPipe only to the handlers that need it.';
}

function altersValue(pipe: ValidationPipeSettings, { part, name, metatype }: Parameter): boolean {
  if (BUILT_IN_TYPES.includes(metatype)) {
    // It reads '1' as false, '' as 0, and a repeated query key as one string.
    const converted: unknown[] = part === 'query' ? [Boolean, Number, String] : [Boolean, Number];
    return !!pipe.isTransformEnabled && part !== 'body' && !!name && converted.includes(metatype);
  }
  // SWC gives a scheme, or a `Needs(...)` pipe, as the type that shares its name.
  const isClass = typeof metatype === 'function' && !('transform' in (metatype.prototype ?? {}));
  const { whitelist, forbidUnknownValues } = pipe.validatorOptions ?? {};
  return !isClass || !!whitelist || !!forbidUnknownValues;
}

function nameOf({ owner, method }: Handler, { index }: Parameter): string {
  return `Parameter ${index + 1} of ${owner.name}.${method}`;
}
