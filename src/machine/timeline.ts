// Where ticks, levels and the end fall in running time. A tick's place is worked out from its
// number, never by adding intervals up, so neither lateness nor rounding accumulates.

import { isInDoubt } from './server-time.js';
import type { Run, State } from './state.js';

/** Times within a microsecond are one time. A float holds today's date no finer than 0.00025. */
export const EPSILON = 0.001;

export function timeLeftOf(run: Run, elapsed = run.elapsed): number {
  return withoutNoise(run.duration - elapsed);
}

export function tickTime(run: Run, tick: number): number {
  return withoutNoise(tick * run.settings.tickInterval - leadOf(run));
}

/** The time left that a tick carries. */
export function tickValue(run: Run, tick: number): number {
  const { align, tickInterval } = run.settings;
  const timeLeft = timeLeftOf(run, tickTime(run, tick));
  if (align === 'start') return timeLeft;
  return withoutNoise(Math.round(timeLeft / tickInterval) * tickInterval);
}

/** How many ticks fall at or before a running time. */
export function ticksUpTo(run: Run, time: number): number {
  return Math.floor((time + EPSILON + leadOf(run)) / run.settings.tickInterval);
}

/** How many ticks have had their moment, leaving out one that falls right now. */
export function ticksPast(run: Run): number {
  return Math.max(run.ticks, ticksUpTo(run, run.elapsed - 2 * EPSILON));
}

/** The running time of the next tick or the finish, whichever comes first. */
export function nextEventTime(run: Run): number {
  const nextTick = tickTime(run, run.ticks + 1);
  return run.finish === 'given' ? nextTick : Math.min(nextTick, run.duration);
}

export function hasReached(run: Run, time: number): boolean {
  return run.elapsed >= time - EPSILON;
}

export function isFinishDue(state: State): boolean {
  return state.finish !== 'given' && hasReached(state, state.duration) && !isInDoubt(state);
}

/** Whether a level has yet to be crossed when this much time is left. */
export function isAhead(level: number, timeLeft: number): boolean {
  return level < timeLeft - EPSILON;
}

/** How much shorter the first interval is, so that the last one ends with the run. */
function leadOf({ duration, settings: { align, tickInterval } }: Run): number {
  return align === 'start' ? 0 : (tickInterval - (duration % tickInterval)) % tickInterval;
}

/** Sixty times `1000 / 60` must be 1000, since a display would round 1000.0000001 up. */
function withoutNoise(time: number): number {
  const whole = Math.round(time) + 0; // Adding 0 turns -0 into 0.
  return Math.abs(time - whole) < 1e-6 ? whole : time;
}
