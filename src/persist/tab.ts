// All that `persist` uses of the browser, apart from the storage itself.

import { map, NEVER, Observable, Subscription } from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { eventsOf, type PageEvents } from './key-changes.js';
import type { TimerStorage } from './options.js';
import { NEWS_TIME, TOLERANCE } from './staleness.js';

/** Some seconds' worth. It keeps a clock that stands still, as a fake one may, from a long spin. */
const MOST_POLLS = 20_000;

export class Tab {
  /** Missing on plain HTTP, and in older browsers. */
  readonly locks = (globalThis.navigator as Partial<Navigator> | undefined)?.locks;
  readonly #window = globalThis.window as Partial<Window> | undefined;
  readonly #events: PageEvents | undefined;
  readonly #clock: Clock;

  readonly nextTurn$ = new Observable<void>((subscriber) =>
    this.#clock.schedule(() => subscriber.next(), 0),
  );

  readonly left$: Observable<unknown>;
  /** Emits when the page comes back from the back-forward cache. */
  readonly back$: Observable<unknown>;

  constructor(clock: Clock) {
    this.#clock = clock;
    this.#events = this.#window?.addEventListener ? eventsOf(this.#window as Window) : undefined;
    this.left$ = this.#events?.pagehide$ ?? NEVER;
    this.back$ = this.#events?.pageshow$ ?? NEVER;
  }

  /**
   * Emits when another tab may have changed this key, with any text that it wrote. A
   * `BroadcastChannel` is no use here: its message can arrive before the write, and it evicts a page
   * from the back-forward cache.
   */
  writesByOtherTabs(storage: TimerStorage, key: string): Observable<string | null> {
    return (this.#events?.storage(key) ?? NEVER).pipe(
      map(({ storageArea, newValue }) => (isAnotherArea(storage, storageArea) ? null : newValue)),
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
      const lateness = this.#clock.now() - due - (this.#clock.resolution ?? 0);
      const wasBlocked = !isHidden && lateness > NEWS_TIME - TOLERANCE;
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

/** `localStorage` and `sessionStorage` may each have a timer under one key. */
function isAnotherArea(storage: TimerStorage, area: Storage | null): boolean {
  return !!area && area !== storage && typeof Storage === 'function' && storage instanceof Storage;
}
