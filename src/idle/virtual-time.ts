// Under RxJS's TestScheduler, an idle timeout needs no browser, and leaves nothing for the next test.

import type { Clock } from '../engine/clock.js';
import type { TimerStorage } from '../persist/options.js';

const storages = /* @__PURE__ */ new WeakMap<Clock, TimerStorage>();

/** Whether this is RxJS's `TestScheduler` or `VirtualTimeScheduler`. */
export function isVirtual(scheduler: Clock): boolean {
  return 'maxFrames' in scheduler;
}

/** A storage in memory. There is one for each scheduler, so that the timeouts of one test share as tabs do. */
export function virtualStorage(scheduler: Clock): TimerStorage {
  const items = new Map<string, string>();
  const storage = storages.get(scheduler) ?? {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => void items.set(key, text),
    removeItem: (key) => void items.delete(key),
  };
  storages.set(scheduler, storage);
  return storage;
}
