import { DefaultValuePipe, Logger, ValidationPipe } from '@nestjs/common';
import { isStandardSchema } from '../../../scheme/steps/foreign-schema.js';
import { validatedKeysOf } from '../../internals/class-validator.js';
import { type Handler, type Parameter } from '../../internals/route-arguments.js';
import { isPipeOf, type ValidationPipeSettings } from '../../internals/validation-pipe.js';
import { declarationOf } from '../declared/declarations.js';
import { optionsOfPipe } from '../declared/needs.options.js';
import { parameterName } from './parameter-name.js';

const REMEDY =
  "Needs(definition), Needs(scheme.list(Dto)) for a list, or Needs('any') to take anything.";

/** Fails on, or warns of, the body and query parameters that no scheme and no other pipe validates. */
export function requireSchemes(
  mode: boolean | 'warn',
  handlers: readonly Handler[],
  globalPipes: readonly unknown[],
): void {
  if (!mode) return;
  // GraphQL holds a resolver's arguments to its own schema, which is enough to need no warning.
  const lines = handlers
    .filter(({ isResolver }) => mode === true || !isResolver)
    .flatMap((handler) =>
      handler.parameters
        .filter((parameter) => isUnvalidated(handler, parameter, globalPipes))
        .map(
          (it) => `${parameterName(handler, it)} reads the ${it.part}, but nothing validates it.`,
        ),
    );
  if (lines.length === 0) return;
  const list = [...new Set(lines)].join('\n');
  if (mode === true) {
    throw new Error(`${list}\nrequireSchemes is on. Give each a scheme: ${REMEDY}`);
  }
  new Logger('Needs').warn(
    `${list}\nGive each a scheme: ${REMEDY} requireSchemes: false turns this warning off.`,
  );
}

function isUnvalidated(
  handler: Handler,
  parameter: Parameter,
  globalPipes: readonly unknown[],
): boolean {
  const { part, metatype, pipes } = parameter;
  if ((part !== 'body' && part !== 'query') || declarationOf(handler, parameter)) return false;
  const local = [...handler.pipes, ...pipes];
  const validatesClass = (pipe: unknown): boolean =>
    isPipeOf(ValidationPipe, pipe)
      ? validatedKeysOf((pipe as ValidationPipeSettings).expectedType ?? metatype).length > 0
      : mayValidate(pipe) && carriesSchema(metatype);
  // Any pipe that the app put on this handler may validate; a global one must know the class.
  return !local.some(mayValidate) && ![...globalPipes, ...local].some(validatesClass);
}

function mayValidate(pipe: unknown): boolean {
  const instance = (typeof pipe === 'function' ? pipe.prototype : pipe) as object | undefined;
  return (
    instance !== undefined &&
    !optionsOfPipe(pipe) &&
    ![ValidationPipe, DefaultValuePipe].some((kind) => isPipeOf(kind, pipe))
  );
}

/** As the classes of nestjs-zod do, for its global pipe. */
function carriesSchema(metatype: unknown): boolean {
  return typeof metatype === 'function' && isStandardSchema(Reflect.get(metatype, 'schema'));
}
