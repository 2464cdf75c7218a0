import { REQUEST_PARTS } from '../../errors/issue.js';
import type { PartRule } from '../../http/request/part-check.js';
import { schemeOf, toScheme } from '../../scheme/scheme.js';
import { dtoSchemeOf } from './dto.js';
import type { Handler, Parameter, PipeRef } from './route-arguments.js';

/** One scheme of a handler: the `part` and `name` that it is for, and where it was written. */
export interface Declaration extends PartRule {
  readonly form: 'decorator' | 'schema' | 'pipe' | 'dto';
  readonly parameter: Parameter;
  /** The app's own pipes, less the global ones, that come before and after the check. */
  readonly before: readonly PipeRef[];
  readonly after: readonly PipeRef[];
}

const PART_ORDER = [...REQUEST_PARTS, undefined];

/** Every scheme that a handler declares, in any form: body, query, params, then headers. */
export function declarationsOf(handler: Handler): Declaration[] {
  return handler.parameters
    .flatMap((parameter) => declarationOf(handler, parameter) ?? [])
    .sort((a, b) => PART_ORDER.indexOf(a.part) - PART_ORDER.indexOf(b.part));
}

/** A parameter's scheme. One that is written out wins over that of its DTO class. */
export function declarationOf(handler: Handler, parameter: Parameter): Declaration | undefined {
  const { part, name, rule, schema, metatype } = parameter;
  const pipes = part ? [...handler.pipes, ...parameter.pipes] : parameter.pipes;
  if (rule) return { ...rule, form: 'decorator', parameter, before: pipes, after: [] };

  const place = { part, name, parameter, before: [], after: pipes };
  if (schema) return { ...place, form: 'schema', scheme: toScheme(schema) };
  for (const [at, pipe] of pipes.entries()) {
    const scheme = schemeOf(pipe);
    if (!scheme) continue;
    return {
      ...place,
      form: 'pipe',
      scheme,
      before: pipes.slice(0, at),
      after: pipes.slice(at + 1),
    };
  }
  const scheme = part && dtoSchemeOf(metatype);
  return scheme && { ...place, form: 'dto', scheme };
}
