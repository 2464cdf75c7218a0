import type { IncomingMessage } from 'node:http';
import { BaseError } from '../errors/base/base-error.js';
import { createMasker } from '../untrusted/masking/masking.js';
import type { ErrorRegistry } from '../errors/registry/error-registry.js';
import type { ErrorMapperService } from '../mapping/error-mapper.service.js';
import type { Catalog } from './catalog.js';
import { logLine, logStack, type LogLevel, type WriteLog } from './error-log.js';
import type { ErrorSettings } from './error-settings.js';
import { Failure } from './failure.js';
import { originalOf } from './view/framework-errors.js';
import { errorsIn, recordOf } from './view/trace.js';
import { viewOf } from './view/view-of.js';

const MAX_PLACE = 1024;

/** The steps that every transport shares: map an error, decide what is seen of it, and log it. */
export class ErrorPipeline {
  constructor(
    private readonly settings: ErrorSettings,
    private readonly mapper: ErrorMapperService,
    private readonly registry: ErrorRegistry | undefined,
    private readonly writeLog: WriteLog,
    private readonly catalog?: Catalog,
  ) {}

  /** Maps `thrown` and makes its view. Never throws. */
  resolve(thrown: unknown, traceId?: string, request?: IncomingMessage): Failure {
    const failure = new Failure(thrown, traceId);
    try {
      failure.original = failure.error = originalOf(thrown, request);
      const error = (failure.error = this.mapper.map(failure.original, failure.onCrash));
      failure.show(viewOf(error, this.registry));
      if (this.catalog) failure.view.problem ??= this.catalog.problemOf(error);
      if (error instanceof BaseError) {
        failure.logLevel = error.logLevel === 'info' ? 'log' : error.logLevel;
      }
      if (this.settings.stacks) this.reveal(failure);
    } catch (crash) {
      failure.fallBack(crash);
    }
    return failure;
  }

  /** Logs the error at its level, then each crash. `place` says where it happened. Never throws. */
  log({ error, original, view, logLevel, crashes }: Failure, place: string): void {
    if (!logLevel && crashes.length === 0) return;
    const shownPlace = createMasker(this.settings.redact).maskText(place, MAX_PLACE);
    const heading = `${shownPlace} ${view.status}${view.traceId ? ` traceId=${view.traceId}` : ''}`;
    if (logLevel) this.write(logLevel, heading, error, original);
    for (const crash of crashes) this.write('error', `${heading} fault in error handling:`, crash);
  }

  private reveal(failure: Failure): void {
    const { error, original, view } = failure;
    const record = recordOf(error, original, this.settings.redact);
    failure.chain = errorsIn(record);
    const [own, ...causes] = failure.chain;
    view.stack = own?.stack;
    if (causes.length > 0) view.causes = causes;
    if (view.status < 500) return;
    for (const key of ['message', 'explanation', 'response'] as const) {
      const text = record[key];
      // An SDK's error has a `response` too, which is another server's reply.
      const isOwn = key === 'message' || error instanceof BaseError;
      if (isOwn && text && typeof text === 'string') view[key] = text;
    }
  }

  private write(level: LogLevel, heading: string, error: unknown, original = error): void {
    try {
      const record = recordOf(error, original, this.settings.redact);
      this.writeLog(level, logLine(heading, record), logStack(record));
    } catch {
      // A logger that fails leaves nowhere to say so, and must not cost the client its reply.
    }
  }
}
