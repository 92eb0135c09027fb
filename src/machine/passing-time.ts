// What the clock does to a run. Wake-ups are never counted: each one only prompts the question
// "what is due now?", so it is harmless for one to come early, late or after an hour's sleep.

import { reportFall } from './levels.js';
import type { Draft } from './state.js';
import { hasReached, latestTickDue, latestTickPast, nextEventTime, tickTime } from './timeline.js';

/** A clock that went back adds nothing and takes nothing. A pending command holds time at its tick. */
export function pass(state: Draft, ms: number): void {
  if (state.status !== 'running') return;
  const limit = state.pending ? nextEventTime(state) : state.duration;
  state.elapsed = Math.min(state.elapsed + Math.max(0, ms), limit);
}

/** Gives the finish, or the latest tick that is due, or nothing. */
export function wake(state: Draft): void {
  if (state.status !== 'running' || finishIfOver(state)) return;
  reportFall(state);

  if (state.tickedAt) {
    // A tick is with its handlers. If they outlast an interval, skip the ticks they sat through.
    if (state.elapsed - state.tickedAt > state.tickInterval) state.ticks = latestTickPast(state);
  } else if (hasReached(state, nextEventTime(state))) {
    state.event = 'tick';
    state.ticks = Math.max(state.ticks + 1, latestTickDue(state));
    state.tickValue = state.duration - tickTime(state, state.ticks);
    state.tickedAt = state.elapsed;
    if (state.pending) halt(state, tickTime(state, state.ticks));
  }
}

export function finishIfOver(state: Draft): boolean {
  if (!hasReached(state, state.duration)) return false;
  state.event = 'finish';
  state.elapsed = state.duration;
  reportFall(state);
  halt(state, state.duration, 'finished');
  return true;
}

/** Comes to rest at `time`, or at the top if a reset is pending. */
export function halt(state: Draft, time: number, status: Draft['status'] = 'paused'): void {
  if (state.pending === 'reset') return rewind(state, 'idle');
  state.status = status;
  state.pending = null;
  state.elapsed = time;
  state.ticks = latestTickDue(state);
}

export function rewind(state: Draft, status: 'idle' | 'running'): void {
  state.status = status;
  state.pending = null;
  state.duration = state.configuredDuration;
  state.elapsed = state.ticks = state.tickedAt = 0;
}
