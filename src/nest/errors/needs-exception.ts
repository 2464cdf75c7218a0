import { HttpException } from '@nestjs/common';
import type { BaseError } from '../../errors/base/base-error.js';
import { jsonBody } from '../../failure/formats/json.js';
import { viewOf } from '../../failure/view/view-of.js';

/** Carries an error to Nest's own filter, with our JSON body, where `ErrorsModule` may be absent. */
export class NeedsException extends HttpException {
  readonly #error: BaseError;

  constructor(error: BaseError) {
    super(jsonBody(viewOf(error)), error.status, { cause: error });
    this.#error = error;
  }

  /** The error that `thrown` carries, or else `thrown`. Unlike `instanceof`, no proxy makes it throw. */
  static unwrap(thrown: unknown): unknown {
    return typeof thrown === 'object' && thrown && #error in thrown ? thrown.#error : thrown;
  }
}
