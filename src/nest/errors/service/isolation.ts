import { Observable, Subscription, type Observer, type OperatorFunction } from 'rxjs';
import type { OnCrash } from '../../../failure/error-log.js';

/** Runs `listener`, and hands what it throws or rejects with to `onCrash`. */
export function runIsolated(listener: () => unknown, onCrash: OnCrash): void {
  try {
    const result = listener();
    if (result !== undefined) Promise.resolve(result).catch(onCrash);
  } catch (crash) {
    onCrash(crash);
  }
}

/**
 * An observable whose subscribers, and those of whatever is piped from it, cannot end the process.
 * RxJS would throw their crashes again from a timer, where nothing can catch them.
 */
export class IsolatedObservable<Value> extends Observable<Value> {
  readonly #onCrash: OnCrash;

  constructor(inner: Observable<Value>, onCrash: OnCrash) {
    super((subscriber) => inner.subscribe(subscriber));
    this.#onCrash = onCrash;
  }

  override pipe(...operators: OperatorFunction<never, unknown>[]): Observable<never> {
    return new IsolatedObservable(super.pipe(...(operators as [])), this.#onCrash) as never;
  }

  override subscribe(
    first?: Partial<Observer<Value>> | ((value: Value) => void) | null,
    error?: ((crash: unknown) => void) | null,
    complete?: (() => void) | null,
  ): Subscription {
    // An operator's own subscriber, which must stay as it is for unsubscribing to reach `inner`.
    if (first instanceof Subscription) return super.subscribe(first as Partial<Observer<Value>>);
    const observer = first && typeof first === 'object' ? first : { next: first, error, complete };
    const run = (listener: () => unknown): void => runIsolated(listener, this.#onCrash);
    return super.subscribe({
      next: (value) => run(() => observer.next?.(value)),
      error: (crash) => run(() => (observer.error ? observer.error(crash) : this.#onCrash(crash))),
      complete: () => run(() => observer.complete?.()),
    });
  }
}
