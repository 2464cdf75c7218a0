import { Inject, Injectable, Optional, type ArgumentMetadata } from '@nestjs/common';
import { toScheme, type Scheme } from '../../scheme/scheme.js';
import { AppPipe } from './app.pipe.js';
import { dtoSchemeOf } from './dto.js';
import { checkPipeOptions, PIPE_OPTIONS, type NeedsPipeOptions } from './needs.options.js';

/**
 * The global pipe that validates `Needs.dto` classes and Nest 12's `{ schema }`. `NeedsModule`
 * registers it; its options are the defaults of every scheme in the application.
 *
 * @example
 * app.useGlobalPipes(new NeedsValidationPipe({ status: 422 }));
 */
@Injectable()
export class NeedsValidationPipe extends AppPipe {
  /** @internal Marks the class too, for `@UsePipes(NeedsValidationPipe)`. */
  static readonly '~options': NeedsPipeOptions = {};
  /** @internal */
  readonly '~options': NeedsPipeOptions;
  private readonly schemes = new WeakMap<object, Scheme<unknown>>();

  constructor(@Optional() @Inject(PIPE_OPTIONS) options: NeedsPipeOptions = {}) {
    super();
    checkPipeOptions(options);
    this['~options'] = { ...options };
  }

  /** @internal */
  protected override schemeFor(metadata: ArgumentMetadata): Scheme<unknown> | undefined {
    const { type, metatype, schema } = metadata as ArgumentMetadata & { schema?: object };
    // A custom decorator's value, such as the signed-in user, is not the client's input.
    if (!schema) return type === 'custom' ? undefined : dtoSchemeOf(metatype);
    if (!this.schemes.has(schema)) this.schemes.set(schema, toScheme(schema));
    return this.schemes.get(schema);
  }
}
