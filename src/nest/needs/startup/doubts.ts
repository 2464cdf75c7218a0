import { ValidationPipe, type Type } from '@nestjs/common';
import { declaredKeysOf } from '../../../scheme/declared-keys.js';
import { schemeOf, type Scheme } from '../../../scheme/scheme.js';
import { validatedKeysOf } from '../../internals/class-validator.js';
import { type Handler } from '../../internals/route-arguments.js';
import { documentedKeysOf } from '../../internals/swagger-by-hand.js';
import { isPipeOf } from '../../internals/validation-pipe.js';
import type { Declaration } from '../declared/declarations.js';
import { covers, dtoSchemeOf } from '../declared/dto.js';
import { optionsOfPipe } from '../declared/needs.options.js';
import { typeMismatch } from './type-mismatch.js';

/** What may not be as the app thinks about a parameter that has a scheme, each with its remedy. */
export function doubtsAbout(
  handler: Handler,
  declaration: Declaration,
  globalPipes: readonly unknown[],
): string[] {
  const { parameter } = declaration;
  const dto = dtoSchemeOf(parameter.metatype);
  return [
    uncheckedWithoutModule(declaration, globalPipes),
    keysThatClash(handler, declaration),
    globalPipes.some(optionsOfPipe) && ignoredOptions(declaration),
    dto && strayMembers(parameter.metatype as Type, dto),
    dto ? otherScheme(declaration, dto) : skippedRules(declaration),
    typeMismatch(declaration),
  ].filter((doubt) => typeof doubt === 'string');
}

function uncheckedWithoutModule(
  { form, parameter, after }: Declaration,
  globalPipes: readonly unknown[],
): string | undefined {
  if (form !== 'dto' || parameter.issuer || [...globalPipes, ...after].some(optionsOfPipe)) {
    return undefined;
  }
  return 'is a DTO class, which nothing validates. Import NeedsModule.forRoot().';
}

/** A pipe is not told which handler it serves, so it cannot know of the other parameters. */
function keysThatClash(
  { isHttp }: Handler,
  { parameter, othersKeys, scheme }: Declaration,
): string | undefined {
  if (parameter.issuer || !othersKeys || (scheme['~tree'].options?.strict ?? true) !== true) {
    return undefined;
  }
  const remedy = isHttp
    ? 'Import NeedsModule.forRoot().'
    : 'Write @Needs(definition) in place of its decorator.';
  return `may refuse ${othersKeys.join(', ')}, which another parameter takes. ${remedy}`;
}

function ignoredOptions({ parameter, before, after }: Declaration): string | undefined {
  const names = [...before, ...after].flatMap((pipe) => Object.keys(optionsOfPipe(pipe) ?? {}));
  if (!parameter.issuer || names.length === 0) return undefined;
  return (
    `has a NeedsValidationPipe of its own, whose options (${names.join(', ')}) are not read. ` +
    'Give them to NeedsModule.forRoot(options), or to Needs(definition, options).'
  );
}

function otherScheme({ parameter, scheme, after }: Declaration, dto: Scheme): string | undefined {
  const schemes = [scheme, ...after.flatMap((pipe) => schemeOf(pipe) ?? [])];
  if (schemes.some((it) => covers(it, dto))) return undefined;
  const { name } = parameter.metatype as Type;
  return (
    `has the type ${name}, but is checked by another scheme. ` +
    `Take that scheme off to have ${name} checked, or write the type as Infer<typeof TheScheme>.`
  );
}

function skippedRules({ parameter, standsInForClass }: Declaration): string | undefined {
  const { issuer, metatype, pipes } = parameter;
  const runsThem =
    !issuer || !standsInForClass || pipes.some((pipe) => isPipeOf(ValidationPipe, pipe));
  if (runsThem || validatedKeysOf(metatype).length === 0) return undefined;
  return (
    `has a scheme, so the class-validator rules of ${(metatype as Type).name} are not run. ` +
    'Write the type as Infer<typeof TheScheme>, or take the scheme off.'
  );
}

/** A handler gets a plain object, so whatever a class adds to its scheme is not there. */
function strayMembers(Class: Type, dto: Scheme): string | undefined {
  const keys = declaredKeysOf(dto['~tree']);
  if (!keys) return undefined;
  const fields = fieldsOf(Class);
  const named = [...fields.map(([key]) => key), ...documentedKeysOf(Class)];
  const strays = new Set([
    ...named.filter((key) => !keys.includes(key)),
    ...fields.filter(([, value]) => value !== undefined).map(([key]) => key),
    ...validatedKeysOf(Class),
    ...methodsOf(Class),
  ]);
  if (strays.size === 0) return undefined;
  return (
    `gets a plain object that only its scheme checks, so what ${Class.name} adds has no effect: ` +
    `${[...strays].join(', ')}. Put keys, defaults and rules in the scheme, as in ` +
    `class ${Class.name} extends Base.including({ key: 'str' }) {}, and write methods as functions.`
  );
}

function fieldsOf(Class: Type): [string, unknown][] {
  try {
    return Object.entries(new Class());
  } catch {
    // Its constructor wants arguments.
    return [];
  }
}

function methodsOf(Class: Type): string[] {
  if (Object.hasOwn(Class, '~dto')) return [];
  const own = Object.getOwnPropertyNames(Class.prototype).filter((key) => key !== 'constructor');
  return [...own, ...methodsOf(Object.getPrototypeOf(Class))];
}
