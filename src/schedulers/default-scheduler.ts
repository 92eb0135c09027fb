import { asyncScheduler } from 'rxjs';
import { timeOf, type Clock } from '../engine/clock.js';
import { inCurrentZone } from '../engine/zone.js';
import { createBatching } from './batching.js';
import { createLongList } from './long-list.js';

const schedulers = /* @__PURE__ */ new WeakMap<object, Clock>();

/**
 * The scheduler of React's hooks and tags that are given none. Timers that are due together wake in one task,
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

/**
 * The scheduler of a `followCountdown` that is given none. It is `asyncScheduler` until the list is long.
 * Timers then share wake-ups, and each is still woken in its own zone.
 */
export function sharingOnlyLongLists(): Clock {
  const shared = defaultScheduler();
  return {
    ...timeOf(shared),
    schedule: (work, delay, state, from) =>
      shared.longList?.isLong
        ? shared.schedule(inCurrentZone(work), delay, state, from)
        : asyncScheduler.schedule(work, delay, state),
  };
}
