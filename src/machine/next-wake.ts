import { isInDoubt } from './server-time.js';
import type { State } from './state.js';
import { hasReached, nextEventTime, timeLeftOf } from './timeline.js';

/** By the clock, until the next tick or the finish. A stopwatch may first have to wait for `since`. */
export function timeUntilNextEvent(state: State): number {
  const { since } = state.settings;
  return nextEventTime(state) - state.elapsed + Math.max(0, (since ?? -Infinity) - state.date);
}

/** How long a running timer may sleep, when the next level that anyone watches is this one. */
export function timeUntilWake(state: State, level = -Infinity): number {
  if (state.isOutdated) return 0;
  if (!isInDoubt(state)) return Math.min(timeUntilNextEvent(state), timeLeftOf(state) - level);
  const restOfDoubt = (state.server?.doubtUntil ?? 0) - state.now;
  return waitsAtEnd(state) ? restOfDoubt : Math.min(timeUntilNextEvent(state), restOfDoubt);
}

/** While the time is in doubt, a run that has come to its end neither finishes nor ticks. */
export function waitsAtEnd(state: State): boolean {
  return isInDoubt(state) && state.finish !== 'given' && hasReached(state, state.duration);
}
