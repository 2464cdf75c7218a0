import type { LogLevel, OnCrash } from './error-log.js';
import { newTraceId } from './trace-id.js';
import type { DraftView, ErrorCause } from './view/error-view.js';
import { statusView } from './view/view-of.js';

/** One thrown value on its way to the client. */
export class Failure {
  /** What was thrown. */
  original: unknown;
  /** What is answered: a mapper's result, else the original. */
  error: unknown;
  view!: DraftView;
  /** Only with the `stacks` option: the error, then those behind it, with secrets masked. */
  chain: readonly ErrorCause[] = [];
  logLevel: LogLevel | false = false;
  /** What went wrong while it was being answered. */
  readonly crashes: unknown[] = [];
  readonly onCrash: OnCrash = (crash) => void this.crashes.push(crash);

  constructor(
    thrown: unknown,
    private readonly requestTraceId: string | undefined,
  ) {
    this.original = this.error = thrown;
  }

  /** Sets the view, with its trace id, and the level that its status is logged at. */
  show(view: DraftView): void {
    const isServerError = view.status >= 500;
    view.traceId =
      this.view?.traceId ?? this.requestTraceId ?? (isServerError ? newTraceId() : undefined);
    this.view = view;
    this.logLevel = isServerError && 'error';
  }

  /** Gives up on the error's own view, after `crash`, for a plain 500. */
  fallBack(crash: unknown): void {
    this.onCrash(crash);
    this.chain = [];
    this.show(statusView(500));
  }
}
