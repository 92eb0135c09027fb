import type { Subscription } from 'rxjs';
import { timeOf, type Clock } from '../engine/clock.js';
import { createScheduler, type Task } from './create-scheduler.js';

const CHECK_INTERVAL = 1000;

const wrapped = /* @__PURE__ */ new WeakMap<Clock, Clock>();

/**
 * The same clock, for timers that wake seldom. A native timer stands still while the machine sleeps, so
 * a wait of a minute could end a minute late. Here one check a second looks after all the long waits,
 * and each gets a timer of its own only for its last second.
 */
export function withLongWaitsChecked(clock: Clock): Clock {
  const checked = wrapped.get(clock) ?? createChecked(clock);
  wrapped.set(clock, checked);
  return checked;
}

function createChecked(clock: Clock): Clock {
  const longWaits = new Set<{ readonly due: number; readonly begin: (now: number) => void }>();
  let nextCheck: Subscription | undefined;

  function scheduleCheck(from: number): void {
    nextCheck = clock.schedule(() => {
      const now = clock.now();
      scheduleCheck(now);
      // If the clock was set back, every wait ends at once, so that its timer notices.
      for (const wait of [...longWaits]) {
        const isNear = now < from || wait.due - now <= CHECK_INTERVAL;
        // Work that has just run may have cancelled a later wait.
        if (isNear && longWaits.has(wait)) wait.begin(now < from ? wait.due : now);
      }
    }, CHECK_INTERVAL);
  }

  return createScheduler(timeOf(clock), (task: Task, delay, from = clock.now()) => {
    const execute = () => task.execute();
    if (delay <= CHECK_INTERVAL) return clock.schedule(execute, delay, undefined, from);

    let lastSecond: Subscription | undefined;
    const stopChecking = () => {
      if (longWaits.delete(wait) && longWaits.size === 0) nextCheck?.unsubscribe();
    };
    const wait = {
      due: from + delay,
      begin(now: number) {
        stopChecking();
        // Even a wait of no length can take a second, in a hidden tab or with a resolution.
        if (wait.due <= now) execute();
        else lastSecond = clock.schedule(execute, wait.due - now, undefined, now);
      },
    };
    if (longWaits.add(wait).size === 1) scheduleCheck(from);
    return { unsubscribe: () => (stopChecking(), lastSecond?.unsubscribe()) };
  });
}
