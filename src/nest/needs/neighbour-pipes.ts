import {
  ValidationPipe,
  type ArgumentMetadata,
  type PipeTransform,
  type Type,
} from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import type { Provide } from '../../compiler/tree/tree.js';
import type { RequestPart } from '../../errors/issue.js';
import { memberOf } from '../../request/request.js';
import { isPipeOf } from '../internals/validation-pipe.js';
import type { Declaration } from './declared/declarations.js';
import { optionsOfPipe } from './declared/needs.options.js';

/** Nest's names for the parts that it runs pipes on. */
const PARAMETER_TYPES: Partial<Record<RequestPart, ArgumentMetadata['type']>> = {
  body: 'body',
  query: 'query',
  params: 'param',
};

/**
 * The app's other pipes on a parameter that comes by ticket. Nest has only the ticket, so
 * they are run here on the value, in Nest's order. Each is an instance, or a token that gives one.
 */
export class NeighbourPipes {
  readonly before: readonly unknown[];
  readonly after: readonly unknown[];
  private readonly name?: string;
  private readonly metadata: ArgumentMetadata;

  constructor(
    { part, name, empty, parameter, before, after, standsInForClass }: Declaration,
    config: ApplicationConfig | undefined,
  ) {
    const type = part && !empty ? PARAMETER_TYPES[part] : undefined;
    // The scheme takes the place of a validation pipe, unless the parameter itself lists that.
    const applies = (pipe: unknown): boolean =>
      type !== undefined &&
      !optionsOfPipe(pipe) &&
      (!isPipeOf(ValidationPipe, pipe) ||
        !standsInForClass ||
        parameter.pipes.some((own) => own === pipe));
    this.before = [...(config ? runnableGlobalPipes(config) : []), ...before].filter(applies);
    this.after = after.filter(applies);
    this.name = name;
    this.metadata = { type: type ?? 'custom', data: name, metatype: parameter.metatype as Type };
  }

  /** The whole part of the request, as the earlier pipes leave it. */
  async runBefore(part: unknown, provide: Provide): Promise<unknown> {
    const { name } = this;
    if (name === undefined) return this.run(this.before, part, provide);
    const sent = memberOf(part, name);
    const value = await this.run(this.before, sent, provide);
    return value === sent ? part : { ...(part as object), [name]: value };
  }

  /** The checked value, as the later pipes leave it. */
  runAfter(value: unknown, provide: Provide): Promise<unknown> {
    return this.run(this.after, value, provide);
  }

  private async run(pipes: readonly unknown[], input: unknown, provide: Provide): Promise<unknown> {
    let value = input;
    for (const listed of pipes) {
      const pipe = (typeof listed === 'object' ? listed : await provide(listed)) as PipeTransform;
      value = await pipe.transform(value, { ...this.metadata });
    }
    return value;
  }
}

/** Instances, then the tokens of the request-scoped ones that do not validate. */
function runnableGlobalPipes(config: ApplicationConfig): unknown[] {
  const scoped = config
    .getGlobalRequestPipes()
    .filter((it) => !isPipeOf(ValidationPipe, it.metatype));
  return [...config.getGlobalPipes(), ...scoped.map(({ token }) => token)];
}
