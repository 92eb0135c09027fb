// A long list of hooks or tags is light with no set-up: their ticks share wake-ups.

import type { Clock, WaitPlanner } from '../engine/clock.js';
import { timeLeftOf } from '../machine/timeline.js';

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
  const planner = createPlanner();
  const listed = new WeakMap<Clock, Clock>();
  return (scheduler) => {
    const planned = listed.get(scheduler) ?? { ...scheduler, planner };
    listed.set(scheduler, planned);
    return planned;
  };
}

function createPlanner(): WaitPlanner {
  const running = new Set<object>();
  return {
    forget: (timer) => void running.delete(timer),
    adjustWait(wait, timer, state, threshold = 0) {
      const isLongList = running.add(timer).size > MOST_EXACT_TIMERS;
      const ticksQuickly = state.settings.tickInterval < SHORTEST_SHARED_INTERVAL;
      if (!isLongList || ticksQuickly || wait <= 0) return wait;
      const rounded = Math.ceil((state.now + wait) / RESOLUTION) * RESOLUTION - state.now;
      // Thresholds and the finish stay on time. In overtime there are none left.
      return state.finish === 'emitted'
        ? rounded
        : Math.min(rounded, timeLeftOf(state) - threshold);
    },
  };
}
