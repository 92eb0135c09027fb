// Where ticks, thresholds and the end lie in running time. A tick's position is worked out from its
// number, never by adding intervals up, so neither lateness nor rounding accumulates.

import { awaitsServerTime, isInFirstWait } from './server-time.js';
import type { Run, State } from './state.js';

/** Times within a microsecond count as equal. A float holds today's date no finer than 0.00025. */
export const EPSILON = 0.001;

/** The time left at a running time, which by default is the run's own. */
export function timeLeftOf(run: Run, elapsed = run.elapsed): number {
  return withoutNoise(run.duration - elapsed);
}

/** The time left that thresholds are compared with. A small rise by `sync` does not change it. */
export function lowestTimeLeft(run: Run): number {
  return Math.min(timeLeftOf(run), run.firedDownTo ?? Infinity);
}

/** The running time of the tick with this number. */
export function tickTime(run: Run, tick: number): number {
  return withoutNoise(tick * run.settings.tickInterval - leadOf(run));
}

/** The time left that the tick with this number carries. */
export function tickValue(run: Run, tick: number): number {
  const { align, tickInterval } = run.settings;
  const timeLeft = timeLeftOf(run, tickTime(run, tick));
  if (align === 'start') return timeLeft;
  return withoutNoise(Math.round(timeLeft / tickInterval) * tickInterval);
}

/** How many ticks lie at or before a running time. */
export function ticksUpTo(run: Run, time: number): number {
  return Math.floor((time + EPSILON + leadOf(run)) / run.settings.tickInterval);
}

/** How many ticks are in the past, leaving out one that is due right now. */
export function ticksPast(run: Run): number {
  return Math.max(run.ticks, ticksUpTo(run, run.elapsed - 2 * EPSILON));
}

/** The running time of the next tick or the finish, whichever comes first. */
export function nextEventTime(run: Run): number {
  const nextTick = tickTime(run, run.ticks + 1);
  return run.finish === 'emitted' ? nextTick : Math.min(nextTick, run.duration);
}

/** Whether the run is at this running time, or past it. */
export function hasReached(run: Run, time: number): boolean {
  return run.elapsed >= time - EPSILON;
}

/** Whether the run is at its end, and its finish can be emitted now. */
export function isFinishDue(state: State): boolean {
  return isAtEnd(state) && !awaitsServerTime(state);
}

/** Whether the run is at its end, but neither finishes nor ticks until the server has answered. */
export function waitsAtEnd(state: State): boolean {
  return isAtEnd(state) && awaitsServerTime(state);
}

/** Whether a pending command waits for the server's first answer, without which no tick is certain. */
export function waitsToStop(state: State): boolean {
  return state.pending !== null && isInFirstWait(state);
}

/** Whether a threshold has yet to be crossed when this much time is left. */
export function isAhead(threshold: number, timeLeft: number): boolean {
  return threshold < timeLeft - EPSILON;
}

/** The time until the next tick or the finish. A stopwatch may first have to wait for `since`. */
export function timeUntilNextEvent(state: State): number {
  const { since } = state.settings;
  return nextEventTime(state) - state.elapsed + Math.max(0, (since ?? -Infinity) - state.date);
}

/** How long a running timer may sleep, given the next threshold that has a subscriber. */
export function timeUntilWake(state: State, threshold = -Infinity): number {
  if (state.needsEmit) return 0;
  const untilNextEvent = timeUntilNextEvent(state);
  if (!awaitsServerTime(state)) return Math.min(untilNextEvent, timeLeftOf(state) - threshold);
  const restOfWait = (state.server?.waitUntil ?? 0) - state.now;
  return isAtEnd(state) || waitsToStop(state) ? restOfWait : Math.min(untilNextEvent, restOfWait);
}

function isAtEnd(run: Run): boolean {
  return run.finish !== 'emitted' && hasReached(run, run.duration);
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
