import type { Type } from '@nestjs/common';
import { schemeOf } from '../../../scheme/scheme.js';
import { lostSchemeOf } from '../../internals/mapped-types.js';
import type { Handler, Parameter } from '../../internals/route-arguments.js';
import type { ValidationPipeSettings } from '../../internals/validation-pipe.js';
import type { Declaration } from '../declared/declarations.js';
import { dtoSchemeOf } from '../declared/dto.js';
import { optionsOfPipe } from '../declared/needs.options.js';

/** Why a scheme that the app meant for this parameter would check nothing, with the remedy. */
export function lostSchemeIn(
  handler: Handler,
  parameter: Parameter,
  declarations: readonly Declaration[],
  globalPipes: readonly unknown[],
): string | undefined {
  const { index, part, otherInput, metatype, pipes } = parameter;
  const own = declarations.filter((it) => it.parameter.index === index);
  if (index >= 0 && own.filter(({ form }) => form !== 'dto').length > 1) {
    return (
      'has a scheme from each of two decorators, but can get only one value. Keep one. ' +
      'If the other is on an overridden method, import NeedsModule.forRoot().'
    );
  }
  if (own.length > 0) return undefined;
  if (part && metatype === Function && pipes.length === 0 && globalPipes.some(optionsOfPipe)) {
    return (
      'has a class that was imported with "import type", ' +
      'so it is erased and nothing can validate it. Import the class as a value.'
    );
  }
  if (otherInput && dtoSchemeOf(metatype)) {
    const { name } = metatype as Type;
    return `is a DTO class, which nothing checks behind @${otherInput}(). ${remedyFor(otherInput, name)}`;
  }
  const lost = part || otherInput ? lostSchemeOf(metatype) : undefined;
  return lost ? `would not be checked: ${lost}` : dtoInNestsPipe([...handler.pipes, ...pipes]);
}

/** Says so if a method has a scheme in `@UsePipes`, and no parameter that a pipe sees. */
export function unusedSchemeOf({ methodPipes, parameters }: Handler): string | undefined {
  if (!methodPipes.some((pipe) => schemeOf(pipe)) || parameters.some((it) => it.isPiped)) {
    return undefined;
  }
  return 'has a scheme in @UsePipes, but no parameter for it to check. Add one: @Body(Needs(definition)) body.';
}

function remedyFor(decorator: string, dto: string): string {
  if (decorator === 'Headers') return `Write @Needs.headers(${dto}) in its place.`;
  if (decorator === 'HostParam') return 'Parse the value in the handler, with a scheme.';
  return `Write @${decorator}(Needs(${dto}, { strict: false })).`;
}

function dtoInNestsPipe(pipes: readonly unknown[]): string | undefined {
  for (const pipe of pipes as (ValidationPipeSettings | undefined)[]) {
    const items = pipe?.options?.items;
    const Class = items ?? pipe?.expectedType;
    const lost = lostSchemeOf(Class);
    if (!lost && !dtoSchemeOf(Class)) continue;
    const { name } = Class as Type;
    const definition = items ? `scheme.list(${name})` : name;
    const remedy = `Write Needs(${definition}) in its place.${lost ? ` ${lost}` : ''}`;
    return `gives ${name} to ${pipe?.constructor.name}, which does not know schemes. ${remedy}`;
  }
  return undefined;
}
