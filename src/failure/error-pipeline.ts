import { BaseError } from '../errors/base/base-error.js';
import { createMasker } from '../untrusted/masking/masking.js';
import type { ErrorRegistry } from '../errors/registry/error-registry.js';
import type { ErrorMapperService } from '../mapping/error-mapper.service.js';
import type { Catalog } from './catalog.js';
import { logError, type LogLevel, type OnCrash, type WriteLog } from './error-log.js';
import type { ErrorSettings } from './error-settings.js';
import type { Channel, Failure } from './failure.js';
import { newTraceId, traceIdFor } from './trace-id.js';
import { originalOf } from './view/framework-errors.js';
import { errorsIn, recordOf } from './view/masked-record.js';
import { UNTRANSLATED } from './view/translation.js';
import { statusView, viewOf } from './view/view-of.js';

const MAX_PLACE = 1024;

/** The steps that every transport shares: map an error, make its view, reply, and log. */
export class ErrorPipeline {
  /** @param unwrap Gives the error that a framework's own wrapper stands for. */
  constructor(
    private readonly settings: ErrorSettings,
    private readonly mapper: ErrorMapperService,
    private readonly registry: ErrorRegistry,
    private readonly writeLog: WriteLog,
    private readonly catalog?: Catalog,
    private readonly unwrap = (thrown: unknown) => thrown,
  ) {}

  /** Answers `thrown` through `channel`, and logs it. Never throws. */
  answer<Reply>(thrown: unknown, channel: Channel<Reply>): [Failure, Reply | undefined] {
    const crashes: unknown[] = [];
    const onCrash: OnCrash = (crash) => void crashes.push(crash);
    let failure = this.resolve(thrown, channel, onCrash);
    let reply: Reply | undefined;
    for (let tries = 0; tries < 2; tries++) {
      try {
        reply = channel.reply(failure, onCrash);
        break;
      } catch (crash) {
        onCrash(crash);
        failure = lastResort(failure, failure.view.traceId);
      }
    }
    // If the client will never hear of this error, the log must.
    const logLevel = reply === undefined ? 'error' : channel.logLevel;
    if (logLevel && !failure.logLevel) failure = { ...failure, logLevel };
    this.log(failure, crashes, channel.place);
    return [failure, reply];
  }

  private resolve(thrown: unknown, channel: Channel<unknown>, onCrash: OnCrash): Failure {
    let [original, error] = [thrown, thrown];
    const traceId = traceIdFor(this.settings, channel, onCrash);
    const words =
      this.settings.translator?.for(channel.host, channel.headers, onCrash) ?? UNTRANSLATED;
    try {
      original = error = originalOf(this.unwrap(thrown), channel.request);
      error = this.mapper.map(original, onCrash);
      const { stacks, redact } = this.settings;
      const record = stacks ? recordOf(error, original, redact) : undefined;
      const problem = this.catalog?.problemOf(error);
      const view = viewOf(error, this.registry, problem, record, words);
      view.traceId = traceId ?? (view.status >= 500 ? newTraceId() : undefined);
      const chain = record ? errorsIn(record) : [];
      const logLevel = levelOf(error, view.status);
      return { original, error, view, words, href: problem?.type, chain, logLevel };
    } catch (crash) {
      onCrash(crash);
      return lastResort({ original, error, words }, traceId);
    }
  }

  private log(failure: Failure, crashes: unknown[], place: string): void {
    const { error, original, view, logLevel } = failure;
    if (!logLevel && crashes.length === 0) return;
    const { settings, writeLog } = this;
    const shownPlace = createMasker(settings.redact).maskText(place, MAX_PLACE);
    const heading = `${shownPlace} ${view.status}${view.traceId ? ` traceId=${view.traceId}` : ''}`;
    if (logLevel) logError(writeLog, settings, logLevel, heading, error, original);
    for (const crash of crashes) {
      logError(writeLog, settings, 'error', `${heading} fault in error handling:`, crash);
    }
  }
}

/** A plain 500, in place of an error whose own view could not be made or sent. */
function lastResort(
  { original, error, words }: Pick<Failure, 'original' | 'error' | 'words'>,
  traceId = newTraceId(),
): Failure {
  const view = { ...statusView(500, words.status(500)), traceId };
  return { original, error, view, words, chain: [], logLevel: 'error' };
}

function levelOf(error: unknown, status: number): LogLevel | false {
  if (!(error instanceof BaseError)) return status >= 500 && 'error';
  return error.logLevel === 'info' ? 'log' : error.logLevel;
}
