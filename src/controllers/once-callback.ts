import type { Observable, Subscription } from 'rxjs';

/**
 * Connects `onFinishOnce` or `onExpireOnce` to a stream that emits in only one tab. It subscribes only
 * while there is a callback, or this tab would take the event from one that has a use for it.
 */
export class OnceCallback {
  #source$: Observable<void> | undefined;
  #subscription: Subscription | undefined;
  #latest: (() => void) | undefined;
  /** One for each source, since a source that has been replaced may yet emit for its last finish. */
  #atFinish: { callback?: (() => void) | undefined } = {};

  setSource(source$: Observable<void> | undefined): void {
    this.#source$ = source$;
    this.#subscription = undefined;
    this.#atFinish = {};
    this.#subscribeIfNeeded();
  }

  setCallback(callback: (() => void) | undefined): void {
    this.#latest = callback;
    this.#subscribeIfNeeded();
  }

  /**
   * Call this at the finish. The stream emits later, when the finish's handlers may have replaced the
   * callback with that of the next run, or removed it.
   */
  keepCallback(): void {
    this.#atFinish.callback = this.#latest;
    this.#subscribeIfNeeded();
  }

  #subscribeIfNeeded(): void {
    const atFinish = this.#atFinish;
    if (this.#latest ?? atFinish.callback) {
      this.#subscription ??= this.#source$?.subscribe(() =>
        (atFinish.callback ?? this.#latest)?.(),
      );
    } else {
      this.#subscription?.unsubscribe();
      this.#subscription = undefined;
    }
  }
}
