import { Inject, Injectable, type ArgumentsHost, type OnApplicationShutdown } from '@nestjs/common';
import { Subject, type Observable } from 'rxjs';
import type { OnCrash } from '../../../failure/error-log.js';
import type { ErrorSettings } from '../../../failure/error-settings.js';
import type { Failure } from '../../../failure/failure.js';
import { IsolatedObservable, runIsolated } from './isolation.js';
import { crashLog } from './nest-log.js';
import { ERRORS_SETTINGS } from './settings-token.js';

/** An error that the filter has answered. */
export interface HandledError {
  /** What was answered: a mapper's result, else the original. */
  readonly error: unknown;
  /** What was thrown. */
  readonly original: unknown;
  /** The status of the reply. */
  readonly status: number;
  /** The id in the reply and the log. A 5xx always has one. */
  readonly traceId: string | undefined;
  /** Leads to the request. */
  readonly host: ArgumentsHost;
}

/** Carries each answered error from the filter to `ErrorsService`. */
@Injectable()
export class HandledErrors implements OnApplicationShutdown {
  readonly stream: Observable<HandledError>;
  readonly #subject = new Subject<HandledError>();
  readonly #onCrash: OnCrash;

  constructor(@Inject(ERRORS_SETTINGS) settings: ErrorSettings) {
    this.#onCrash = crashLog('A subscriber of handled$ failed:', settings);
    this.stream = new IsolatedObservable(this.#subject, this.#onCrash);
  }

  /** Tells the subscribers. Never throws. */
  publish({ error, original, view }: Failure, host: ArgumentsHost): void {
    const handled = { error, original, status: view.status, traceId: view.traceId, host };
    runIsolated(() => this.#subject.next(handled), this.#onCrash);
  }

  /** The last hook: by now the server has answered its last request. */
  onApplicationShutdown(): void {
    runIsolated(() => this.#subject.complete(), this.#onCrash);
  }
}
