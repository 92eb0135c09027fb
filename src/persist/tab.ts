// All that `persist` uses of the browser, apart from the storage itself.

import { map, NEVER, Subscription, type Observable } from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { eventsOf, type PageEvents } from './listeners.js';
import type { TimerStorage } from './options.js';

/** How long another tab's write can take to reach a tab that has just woken, with a margin. */
export const UPDATE_DELAY = 250;
/** A wake-up that is later than this, rounding aside, means that the tab was not running. */
export const ALLOWED_LATENESS = 20;
/** Enough for some seconds. It keeps a clock that stands still, as a fake one may, from looping. */
const MOST_POLLS = 20_000;

/** The events, locks and waits of the tab that one timer is in. */
export class Tab {
  /** Missing on plain HTTP, and in older browsers. */
  readonly locks = (globalThis.navigator as Partial<Navigator> | undefined)?.locks;
  readonly #window = globalThis.window as Partial<Window> | undefined;
  readonly #events: PageEvents | undefined;
  readonly #clock: Clock;

  /** Emits when the page is left. */
  readonly pageHide$: Observable<unknown>;
  /** Emits when the page comes back from the back-forward cache. */
  readonly pageShow$: Observable<unknown>;

  constructor(clock: Clock) {
    this.#clock = clock;
    this.#events = this.#window?.addEventListener ? eventsOf(this.#window as Window) : undefined;
    this.pageHide$ = this.#events?.pagehide$ ?? NEVER;
    this.pageShow$ = this.#events?.pageshow$ ?? NEVER;
  }

  /**
   * Emits when another tab may have changed this key, with any text that it wrote. A
   * `BroadcastChannel` is no use here: its message can arrive before the write, and it evicts a page
   * from the back-forward cache.
   */
  writesByOtherTabs(storage: TimerStorage, key: string): Observable<string | null> {
    return (this.#events?.storage.on(key) ?? NEVER).pipe(
      map(({ storageArea, newValue }) => (isAnotherArea(storage, storageArea) ? null : newValue)),
    );
  }

  onNextTurn(work: () => void): Subscription {
    return this.#clock.schedule(work, 0);
  }

  /** Calls back once any update that was on its way has had time to arrive. */
  waitForUpdates(done: () => void): Subscription {
    const waiting = new Subscription();
    const finish = () => {
      if (waiting.closed) return;
      waiting.unsubscribe();
      done();
    };
    const due = this.#clock.now() + UPDATE_DELAY;
    const isHidden = this.#window?.document?.visibilityState === 'hidden';
    const onTimer = () => {
      // A tab that was blocked all through the wait has received nothing, so it waits once more.
      const lateness = this.#clock.now() - due - (this.#clock.resolution ?? 0);
      const wasBlocked = !isHidden && lateness > UPDATE_DELAY - ALLOWED_LATENESS;
      if (wasBlocked) waiting.add(this.#clock.schedule(finish, UPDATE_DELAY));
      else finish();
    };
    waiting.add(this.#clock.schedule(onTimer, UPDATE_DELAY));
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
