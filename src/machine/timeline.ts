// Where ticks fall in running time. Every position is worked out from a tick's number, never by
// adding intervals up, so neither lateness nor rounding accumulates.

import type { Run } from './state.js';

/** Times within a microsecond are one time. A float holds today's date no finer than 0.00025. */
export const EPSILON = 0.001;

/** Whole wherever the exact product is, so that `1000 / 60` gives 1000 and not 1000.0000001. */
export function tickTime(run: Run, tick: number): number {
  const time = tick * run.tickInterval;
  const whole = Math.round(time);
  return Math.abs(time - whole) < 1e-6 ? whole : time;
}

export function nextEventTime(run: Run): number {
  return Math.min(tickTime(run, run.ticks + 1), run.duration);
}

export function hasReached(run: Run, time: number): boolean {
  return run.elapsed >= time - EPSILON;
}

/** The latest tick that is due, one falling at this very moment included. */
export function latestTickDue(run: Run, slack = EPSILON): number {
  return Math.max(run.ticks, Math.floor((run.elapsed + slack) / run.tickInterval));
}

/** The latest tick whose moment has gone by. */
export function latestTickPast(run: Run): number {
  return latestTickDue(run, -EPSILON);
}
