import { Inject, Injectable, Optional, type ArgumentMetadata } from '@nestjs/common';
import { toScheme, type Scheme } from '../../scheme/scheme.js';
import { lostSchemeOf } from '../internals/mapped-types.js';
import { AppPipe } from './app.pipe.js';
import { dtoSchemeOf } from './declared/dto.js';
import { checkPipeOptions, PIPE_OPTIONS, type NeedsPipeOptions } from './declared/needs.options.js';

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
  private readonly schemes = new WeakMap<object, Scheme<unknown> | undefined>();

  constructor(@Optional() @Inject(PIPE_OPTIONS) options: NeedsPipeOptions = {}) {
    super();
    checkPipeOptions(options);
    this['~options'] = { ...options };
  }

  /** @internal */
  protected override schemeFor(metadata: ArgumentMetadata): Scheme<unknown> | undefined {
    const { type, metatype, schema } = metadata as ArgumentMetadata & { schema?: object };
    // A custom decorator's value, such as the signed-in user, is not the client's input.
    if (!schema) return type === 'custom' ? undefined : this.schemeOfClass(metatype);
    if (!this.schemes.has(schema)) this.schemes.set(schema, toScheme(schema));
    return this.schemes.get(schema);
  }

  /** A pipe made by hand has no moment at start-up, so it refuses a lost scheme at the request. */
  private schemeOfClass(metatype: unknown): Scheme<unknown> | undefined {
    if (typeof metatype !== 'function') return undefined;
    if (!this.schemes.has(metatype)) {
      const loss = this.isInjected() ? undefined : lostSchemeOf(metatype);
      if (loss) throw new TypeError(loss);
      this.schemes.set(metatype, dtoSchemeOf(metatype));
    }
    return this.schemes.get(metatype);
  }
}
