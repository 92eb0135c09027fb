// All that `persist` uses of the browser, apart from the storage itself.

import { fromEvent, filter, merge, NEVER, Observable, Subscription } from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { NEWS_TIME, TOLERANCE } from './vigil.js';

/** Some seconds' worth. It keeps a clock that stands still, as a fake one may, from a long spin. */
const MOST_POLLS = 20_000;

export class Tab {
  /** Missing on plain HTTP, and in older browsers. */
  readonly locks = (globalThis.navigator as Partial<Navigator> | undefined)?.locks;
  readonly #window = globalThis.window as Partial<Window> | undefined;
  readonly #clock: Clock;

  readonly nextTurn$ = new Observable<void>((subscriber) =>
    this.#clock.schedule(() => subscriber.next(), 0),
  );

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /**
   * Emits when another tab may have written under this key. A `BroadcastChannel` is no use here:
   * its message can arrive before the write, and it evicts a page from the back-forward cache.
   */
  changes(key: string): Observable<unknown> {
    if (!this.#window?.addEventListener) return NEVER;
    const page = this.#window as Window;
    const isOurs = (event: StorageEvent) => event.key === key || event.key === `${key}:finish`;
    return merge(
      fromEvent<StorageEvent>(page, 'storage').pipe(filter(isOurs)),
      fromEvent(page, 'pageshow'),
    );
  }

  /** Calls back once news that was on its way has had time to arrive. */
  waitForNews(done: () => void): Subscription {
    const waiting = new Subscription();
    const finish = () => {
      if (waiting.closed) return;
      waiting.unsubscribe();
      done();
    };
    const due = this.#clock.now() + NEWS_TIME;
    const isHidden = this.#window?.document?.visibilityState === 'hidden';
    const onTimer = () => {
      // A tab that was blocked all through the wait has not been listening, so it has one more.
      const wasBlocked = !isHidden && this.#clock.now() > due + NEWS_TIME - TOLERANCE;
      if (wasBlocked) waiting.add(this.#clock.schedule(finish, NEWS_TIME));
      else finish();
    };
    waiting.add(this.#clock.schedule(onTimer, NEWS_TIME));
    if (isHidden) void this.#poll(due, waiting, finish);
    return waiting;
  }

  /** A hidden tab stretches a timer to a second or a minute, but answers a lock request at once. */
  async #poll(due: number, waiting: Subscription, finish: () => void): Promise<void> {
    for (let polls = 0; this.locks && !waiting.closed && polls < MOST_POLLS; polls++) {
      try {
        await this.locks.request('rxjs-countdown-timer', { mode: 'shared' }, () => undefined);
      } catch {
        return; // This page may not use locks, so the timer ends the wait.
      }
      if (this.#clock.now() >= due) finish();
    }
  }
}
