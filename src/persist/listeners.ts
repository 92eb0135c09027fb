// A page may have a thousand stored timers. They share one listener for each type of event, and an event
// costs the same however many keys there are.

import { Observable } from 'rxjs';
import { inCurrentZone } from '../engine/zone.js';
import type { TimerStorage } from './options.js';

/** The events of a window that `persist` uses. */
export interface PageEvents {
  readonly storage: ListenersByKey<StorageEvent>;
  readonly pageshow$: Observable<unknown>;
  readonly pagehide$: Observable<unknown>;
}

/** A write to storage by one of this page's own timers. */
export interface Write {
  readonly text: string;
  readonly writer: object;
}

/** Emits to the subscribers of one key, each in its own zone. */
class ListenersByKey<T> {
  readonly #listeners = new Map<string | null, Set<(value: T) => void>>();
  readonly #setListening: ((isListening: boolean) => void) | undefined;

  /** `setListening` is called when the first subscriber comes, and when the last one leaves. */
  constructor(setListening?: (isListening: boolean) => void) {
    this.#setListening = setListening;
  }

  on(key: string | null): Observable<T> {
    return new Observable((subscriber) => {
      if (this.#listeners.size === 0) this.#setListening?.(true);
      const listener = inCurrentZone((value: T) => subscriber.next(value));
      const listeners = this.#listeners.get(key) ?? new Set();
      this.#listeners.set(key, listeners.add(listener));
      return () => {
        listeners.delete(listener);
        if (listeners.size === 0) this.#listeners.delete(key);
        if (this.#listeners.size === 0) this.#setListening?.(false);
      };
    });
  }

  emit(key: string | null, value: T): void {
    for (const listener of [...(this.#listeners.get(key) ?? [])]) listener(value);
  }
}

/** The same object for each call with one window. */
export const eventsOf = /* @__PURE__ */ onePer((page: Window): PageEvents => ({
  storage: listenersFor(page, 'storage', ({ key }) => key),
  pageshow$: listenersFor(page, 'pageshow').on(null),
  pagehide$: listenersFor(page, 'pagehide').on(null),
}));

/** The writes to a storage by this page's own timers, for which the page gets no `storage` event. */
export const writesTo: (storage: TimerStorage) => ListenersByKey<Write> = /* @__PURE__ */ onePer(
  () => new ListenersByKey(),
);

function listenersFor<Type extends keyof WindowEventMap>(
  page: Window,
  type: Type,
  keyOf: (event: WindowEventMap[Type]) => string | null = () => null,
): ListenersByKey<WindowEventMap[Type]> {
  const onEvent = (event: WindowEventMap[Type]) => listeners.emit(keyOf(event), event);
  const listeners = new ListenersByKey<WindowEventMap[Type]>((isListening) => {
    if (isListening) page.addEventListener(type, onEvent);
    else page.removeEventListener(type, onEvent);
  });
  return listeners;
}

function onePer<Owner extends object, T>(create: (owner: Owner) => T): (owner: Owner) => T {
  const made = new WeakMap<Owner, T>();
  return (owner) => {
    const value = made.get(owner) ?? create(owner);
    made.set(owner, value);
    return value;
  };
}
