// Tells a timer of writes under its own key. What that costs does not depend on the other keys.

import { fromEvent, ignoreElements, merge, Observable, share, tap } from 'rxjs';
import { inCurrentZone } from '../engine/zone.js';
import type { TimerStorage } from './options.js';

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

export interface PageEvents {
  storage(key: string): Observable<StorageEvent>;
  readonly pageshow$: Observable<Event>;
  readonly pagehide$: Observable<Event>;
}

/** One listener for each type of event serves all the timers of a page. */
export const eventsOf = /* @__PURE__ */ onePer((page: Window): PageEvents => {
  const byKey = new ListenersByKey<StorageEvent>();
  const listening$ = fromEvent<StorageEvent>(page, 'storage').pipe(
    tap((event) => byKey.emit(event.key, event)),
    ignoreElements(),
    share(),
  );
  return {
    storage: (key) => merge(byKey.on(key), listening$),
    pageshow$: fromEvent(page, 'pageshow').pipe(share()),
    pagehide$: fromEvent(page, 'pagehide').pipe(share()),
  };
});

/** A page gets no `storage` event for its own writes, so its timers tell each other. */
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
