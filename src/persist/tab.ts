// All that `persist` uses of the browser, apart from the storage itself.

import {
  fromEvent,
  ignoreElements,
  map,
  merge,
  NEVER,
  Observable,
  share,
  Subscription,
  tap,
} from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { inCurrentZone } from '../engine/zone.js';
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
  readonly #events: ReturnType<typeof eventsOf> | undefined;
  readonly #clock: Clock;

  readonly nextTurn$ = new Observable<void>((subscriber) =>
    this.#clock.schedule(() => subscriber.next(), 0),
  );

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
    return (this.#events?.storage(key) ?? NEVER).pipe(
      map(({ storageArea, newValue }) => (isAnotherArea(storage, storageArea) ? null : newValue)),
    );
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

/** Emits to the subscribers of one key, at a cost that does not depend on how many keys there are. */
class ListenersByKey<T> {
  readonly #listeners = new Map<string | null, Set<(value: T) => void>>();

  on(key: string): Observable<T> {
    return new Observable((subscriber) => {
      const listener = inCurrentZone((value: T) => subscriber.next(value));
      const listeners = this.#listeners.get(key) ?? new Set();
      this.#listeners.set(key, listeners.add(listener));
      return () => {
        listeners.delete(listener);
        if (listeners.size === 0) this.#listeners.delete(key);
      };
    });
  }

  emit(key: string | null, value: T): void {
    for (const listener of [...(this.#listeners.get(key) ?? [])]) listener(value);
  }
}

/** One listener for each type of event serves all the timers of a page. */
const eventsOf = /* @__PURE__ */ onePer((page: Window) => {
  const byKey = new ListenersByKey<StorageEvent>();
  const listening$ = fromEvent<StorageEvent>(page, 'storage').pipe(
    tap((event) => byKey.emit(event.key, event)),
    ignoreElements(),
    share(),
  );
  return {
    storage: (key: string) => merge(byKey.on(key), listening$),
    pageshow$: fromEvent(page, 'pageshow').pipe(share()),
    pagehide$: fromEvent(page, 'pagehide').pipe(share()),
  };
});

/** The writes to a storage by this page's own timers, for which the page gets no `storage` event. */
export const writesTo: (storage: TimerStorage) => ListenersByKey<{ text: string; writer: object }> =
  /* @__PURE__ */ onePer(() => new ListenersByKey());

function onePer<Owner extends object, T>(create: (owner: Owner) => T): (owner: Owner) => T {
  const made = new WeakMap<Owner, T>();
  return (owner) => {
    const value = made.get(owner) ?? create(owner);
    made.set(owner, value);
    return value;
  };
}
