/* oxlint-disable typescript/unbound-method -- a method is passed only to mark where a stack is cut */
import { captureFrames, framesOf, rewrite } from '../base/stack.js';
import type { Caller } from '../base/state.js';
import {
  checkAgainst,
  TAKES_BOOLEAN,
  takesCount,
  type OptionTable,
} from '../../options/option-check.js';
import { toError } from '../base/to-error.js';
import { tryCatch, tryCatchAsync, type TryResult } from './try-catch.js';

/** The options of a boundary. */
export interface ErrorBoundaryOptions {
  /** How many errors it keeps. The rest are only counted, in `dropped`. Default: 1000. */
  maxErrors?: number;
  /** Whether its `AggregateError` has the stack of the place where it was made. Default: `true`. */
  captureStack?: boolean;
}

const BOUNDARY_TABLE: OptionTable = { maxErrors: takesCount(1), captureStack: TAKES_BOOLEAN };

/** Where each boundary was made. */
const origins = new WeakMap<ErrorBoundary, Error>();

/** Collects errors, so that work can go on and all of them be reported at once. */
export class ErrorBoundary {
  readonly #maxErrors: number;
  #errors: Error[] = [];
  #dropped = 0;

  constructor(options?: ErrorBoundaryOptions) {
    checkAgainst(BOUNDARY_TABLE, options, 'ErrorBoundary');
    this.#maxErrors = options?.maxErrors ?? 1000;
    if (options?.captureStack ?? true) markOrigin(this, new.target as never);
  }

  /** How many errors it holds. */
  get count(): number {
    return this.#errors.length;
  }

  /** A copy of its errors, oldest first. */
  get errors(): Error[] {
    return [...this.#errors];
  }

  /** How many errors fell past `maxErrors`. */
  get dropped(): number {
    return this.#dropped;
  }

  /** Collects an error. Any other value becomes one. */
  add(error: unknown): this {
    if (this.count < this.#maxErrors) this.#errors.push(toError(error));
    else this.#dropped++;
    return this;
  }

  /** Whether it holds any error. */
  hasErrors(): boolean {
    return this.count > 0;
  }

  /** Its errors as one. The default message counts them. */
  toAggregateError(message?: string): AggregateError {
    return this.#aggregate(message, this.toAggregateError);
  }

  /** Throws its errors as one `AggregateError`, if it holds any. */
  throwIfErrors(message?: string): void {
    if (this.hasErrors()) throw this.#aggregate(message, this.throwIfErrors);
  }

  /** Forgets its errors, and how many were dropped. */
  clear(): this {
    this.#errors = [];
    this.#dropped = 0;
    return this;
  }

  /** As `tryCatch`, and collects the error. */
  trap<Value>(fn: () => Value): TryResult<Value> {
    return this.#collect(tryCatch(fn));
  }

  /** As `tryCatchAsync`, and collects the error. */
  async trapAsync<Value>(fn: () => Value): Promise<TryResult<Awaited<Value>>> {
    return this.#collect(await tryCatchAsync(fn));
  }

  #collect<Value>(result: TryResult<Value>): TryResult<Value> {
    if (!result.ok) this.add(result.error);
    return result;
  }

  #aggregate(message: string | undefined, above: Caller): AggregateError {
    const total = this.count + this.dropped;
    const counted = `${total} ${total === 1 ? 'error' : 'errors'} occurred`;
    const error = new AggregateError(this.#errors, message ?? counted);
    const origin = origins.get(this);
    const frames = origin && framesOf(origin);
    if (frames) rewrite(error, error.message, frames);
    else captureFrames(error, above);
    return error;
  }
}

/** Makes an `ErrorBoundary`. */
export function boundary(options?: ErrorBoundaryOptions): ErrorBoundary {
  return boundaryAbove(boundary, options);
}

/** Waits for every promise. `results` are as from `Promise.allSettled`; `boundary` has the errors. */
export async function parallel<Promises extends readonly unknown[] | []>(
  promises: Promises,
  options?: ErrorBoundaryOptions,
): Promise<{
  results: { -readonly [K in keyof Promises]: PromiseSettledResult<Awaited<Promises[K]>> };
  boundary: ErrorBoundary;
}> {
  // First, so that a bad option leaves no rejection unhandled.
  const settling = Promise.allSettled(promises);
  const collected = boundaryAbove(parallel, options);
  const results = await settling;
  for (const result of results) if (result.status === 'rejected') collected.add(result.reason);
  return { results, boundary: collected };
}

function boundaryAbove(above: Caller, options: ErrorBoundaryOptions | undefined): ErrorBoundary {
  const made = new ErrorBoundary(options);
  const origin = origins.get(made);
  if (origin) captureFrames(origin, above);
  return made;
}

function markOrigin(made: ErrorBoundary, above: Caller): void {
  const origin = new Error('origin');
  captureFrames(origin, above);
  origins.set(made, origin);
}
