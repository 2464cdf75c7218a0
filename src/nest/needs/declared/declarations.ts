import { REQUEST_PARTS } from '../../../errors/issue.js';
import type { PartScheme } from '../../../request/part-check.js';
import { declaredKeysOf } from '../../../scheme/declared-keys.js';
import { schemeOf, toScheme } from '../../../scheme/scheme.js';
import { validatedKeysOf } from '../../internals/class-validator.js';
import type { Handler, Parameter, PipeRef } from '../../internals/route-arguments.js';
import { covers, dtoSchemeOf } from './dto.js';

/** One scheme of a handler: the `part` and `name` that it is for, and where it was written. */
export interface Declaration extends PartScheme {
  readonly form: 'decorator' | 'schema' | 'pipe' | 'dto';
  readonly parameter: Parameter;
  /** False if it is from `@UsePipes`, and the parameter's class has rules of class-validator. */
  readonly standsInForClass: boolean;
  /** The app's own pipes, less the global ones, that come before and after the check. */
  readonly before: readonly PipeRef[];
  readonly after: readonly PipeRef[];
}

const PART_ORDER = [...REQUEST_PARTS, undefined];

/** Every scheme that a handler declares, in any form: body, query, params, then headers. */
export function declarationsOf(handler: Handler): Declaration[] {
  return handler.parameters
    .flatMap((parameter) => declarationOf(handler, parameter) ?? [])
    .map((declaration) => ({ ...declaration, othersKeys: othersKeysOf(handler, declaration) }))
    .sort((a, b) => PART_ORDER.indexOf(a.part) - PART_ORDER.indexOf(b.part));
}

/**
 * The first scheme of a parameter; any others are among its pipes. One that is written on the
 * parameter stands in for its DTO class, and one from `@UsePipes` only if it says as much.
 */
export function declarationOf(handler: Handler, parameter: Parameter): Declaration | undefined {
  const { part, name, decorated, schema, metatype } = parameter;
  const pipes = part ? [...handler.pipes, ...parameter.pipes] : parameter.pipes;
  const place = { part, name, parameter, standsInForClass: true, before: [], after: pipes };
  if (decorated) return { ...place, ...decorated, form: 'decorator', before: pipes, after: [] };
  if (schema) return { ...place, form: 'schema', scheme: toScheme(schema) };
  const dto = part && dtoSchemeOf(metatype);
  const at = pipes.findIndex((pipe) => schemeOf(pipe));
  const scheme = schemeOf(pipes[at]);
  const hasOwnScheme = parameter.pipes.some((pipe) => schemeOf(pipe));
  if (dto && !hasOwnScheme && !(scheme && covers(scheme, dto))) {
    return { ...place, form: 'dto', scheme: dto };
  }
  if (!scheme) return undefined;
  const standsInForClass = hasOwnScheme || !!dto || validatedKeysOf(metatype).length === 0;
  const [before, after] = [pipes.slice(0, at), pipes.slice(at + 1)];
  return { ...place, form: 'pipe', scheme, standsInForClass, before, after };
}

/** The keys of a body or query that only the handler's other parameters take. */
function othersKeysOf(handler: Handler, declaration: Declaration): string[] | undefined {
  const { part, name, scheme, empty, parameter } = declaration;
  if ((part !== 'body' && part !== 'query') || name !== undefined || empty) return undefined;
  const others = handler.parameters.filter((it) => it !== parameter && it.part === part);
  const own = others.length > 0 ? declaredKeysOf(scheme['~tree']) : undefined;
  if (!own) return undefined;
  const keys = others.flatMap((it) => keysTakenBy(handler, it)).filter((key) => !own.includes(key));
  return keys.length > 0 ? [...new Set(keys)] : undefined;
}

function keysTakenBy(handler: Handler, parameter: Parameter): string[] {
  if (parameter.name !== undefined) return [parameter.name];
  const tree = declarationOf(handler, parameter)?.scheme['~tree'];
  return tree ? (declaredKeysOf(tree) ?? []) : validatedKeysOf(parameter.metatype);
}
