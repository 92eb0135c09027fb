// A long list of hooks or tags is light with no set-up: their ticks share wake-ups.

import type { Clock, LongList } from '../engine/clock.js';

/** With no more running timers than this, every tick is on time. */
const MOST_EXACT_TIMERS = 200;
const RESOLUTION = 50;
/** A shorter interval would lose ticks by being rounded. */
const SHORTEST_SHARED_INTERVAL = 100;

/**
 * Returns a function that adds one of this library's schedulers to a list. The list counts the running
 * timers on all its schedulers, and rounds their ticks if there are many.
 */
export function createLongList(): (scheduler: Clock) => Clock {
  const longList = emptyList();
  const listed = new WeakMap<Clock, Clock>();
  return (scheduler) => {
    const member = listed.get(scheduler) ?? { ...scheduler, longList };
    listed.set(scheduler, member);
    return member;
  };
}

function emptyList(): LongList {
  const running = new Set<object>();
  return {
    get isLong() {
      return running.size > MOST_EXACT_TIMERS;
    },
    forget: (timer) => void running.delete(timer),
    adjustWait(wait, timer, { now, settings }, longest) {
      running.add(timer);
      const ticksQuickly = settings.tickInterval < SHORTEST_SHARED_INTERVAL;
      if (!this.isLong || ticksQuickly || wait <= 0) return wait;
      return Math.min(Math.ceil((now + wait) / RESOLUTION) * RESOLUTION - now, longest);
    },
  };
}
