import { Observable, Subscription, type Observer, type OperatorFunction } from 'rxjs';
import { tryCatch } from '../../../errors/tools/try-catch.js';
import { logLine, logStack, type OnFault } from '../../../failure/error-log.js';
import type { ErrorSettings } from '../../../failure/error-settings.js';
import { recordOf } from '../../../failure/view/trace.js';
import { nestLog } from './nest-log.js';

/** Logs a fault in code of the app's that only listens. */
export function faultLog(heading: string, settings: Pick<ErrorSettings, 'redact'>): OnFault {
  const write = nestLog('ErrorsService');
  return (fault) => {
    const record = recordOf(fault, fault, settings.redact);
    // A logger that fails leaves nowhere to say so.
    tryCatch(() => write('error', logLine(heading, record), logStack(record)));
  };
}

/** Runs `listener`, and hands what it throws or rejects with to `onFault`. */
export function runHarmlessly(listener: () => unknown, onFault: OnFault): void {
  try {
    const result = listener();
    if (result !== undefined) Promise.resolve(result).catch(onFault);
  } catch (fault) {
    onFault(fault);
  }
}

/**
 * An observable whose subscribers, and those of whatever is piped from it, cannot end the process.
 * RxJS would throw their faults again from a timer, where nothing can catch them.
 */
export class HarmlessObservable<Value> extends Observable<Value> {
  readonly #onFault: OnFault;

  constructor(source: Observable<Value>, onFault: OnFault) {
    super((subscriber) => source.subscribe(subscriber));
    this.#onFault = onFault;
  }

  override pipe(...operators: OperatorFunction<never, unknown>[]): Observable<never> {
    return new HarmlessObservable(super.pipe(...(operators as [])), this.#onFault) as never;
  }

  override subscribe(
    first?: Partial<Observer<Value>> | ((value: Value) => void) | null,
    error?: ((fault: unknown) => void) | null,
    complete?: (() => void) | null,
  ): Subscription {
    // An operator's own subscriber, which must stay as it is for unsubscribing to reach the source.
    if (first instanceof Subscription) return super.subscribe(first as Partial<Observer<Value>>);
    const observer = first && typeof first === 'object' ? first : { next: first, error, complete };
    const run = (listener: () => unknown): void => runHarmlessly(listener, this.#onFault);
    return super.subscribe({
      next: (value) => run(() => observer.next?.(value)),
      error: (fault) => run(() => (observer.error ? observer.error(fault) : this.#onFault(fault))),
      complete: () => run(() => observer.complete?.()),
    });
  }
}
