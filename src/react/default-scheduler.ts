import { asyncScheduler } from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { createBatching } from '../schedulers/batching.js';
import { createLongList } from '../schedulers/long-list.js';

const schedulers = /* @__PURE__ */ new WeakMap<object, Clock>();

/**
 * The scheduler of hooks and tags that are given none. Timers that are due together wake in one task,
 * which React makes one commit of. Each set of fake timers gets a scheduler of its own, so that a test
 * never joins a wait that an earlier one left.
 */
export function defaultScheduler(): Clock {
  const nativeTimers = globalThis.setInterval;
  const scheduler =
    schedulers.get(nativeTimers) ?? createLongList()(createBatching({ clock: asyncScheduler }));
  schedulers.set(nativeTimers, scheduler);
  return scheduler;
}
