import { type Handler, type Parameter } from '../../internals/route-arguments.js';
import {
  BUILT_IN_TYPES,
  ValidationPipeSettings,
  validationPipesIn,
} from '../../internals/validation-pipe.js';

/** Says so if Nest's `ValidationPipe` would empty, misread or choke on a value that has a scheme. */
export function validationPipeClash(
  handler: Handler,
  parameter: Parameter,
  globalPipes: readonly unknown[],
): string | undefined {
  const remedy = validationPipesIn([...globalPipes, ...handler.pipes])
    .map((pipe) => clashRemedy(pipe, parameter, handler.isHttp))
    .find(Boolean);
  return remedy && `has a scheme, but Nest's ValidationPipe would act on it too. ${remedy}`;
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
