import { BaseError } from './base/base-error.js';
import { declareClass } from './base/class-settings.js';

/** A mistake in a scheme or in how it is used: the programmer's, never the client's. */
export class SchemeError extends BaseError {
  /** Exists in the types alone. */
  declare readonly '~lineage': Record<'SchemeError', true>;
}

declareClass(SchemeError, 'SchemeError');
