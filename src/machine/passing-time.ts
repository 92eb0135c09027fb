// What the clock does to a run. Wake-ups are never counted: each one only prompts the question
// "what is due now?", so it is harmless for one to come early, late or after an hour's sleep.

import type { Draft } from './state.js';
import { hasReached, latestTickDue, latestTickPast, nextEventTime, tickTime } from './timeline.js';
import { crossWatches } from './watches.js';

/** A clock that went back adds nothing and takes nothing. A pending command holds time at its tick. */
export function pass(state: Draft, ms: number): void {
  if (state.status !== 'running') return;
  const limit = state.pending ? nextEventTime(state) : state.duration;
  state.elapsed = Math.min(state.elapsed + Math.max(0, ms), limit);
}

/** Gives the finish, or the latest tick that is due, or nothing. */
export function wake(state: Draft): void {
  if (state.status !== 'running' || finishIfOver(state)) return;
  crossWatches(state);
  if (!hasReached(state, nextEventTime(state))) return;

  state.event = 'tick';
  state.ticks = Math.max(state.ticks + 1, latestTickDue(state));
  state.tickValue = state.duration - tickTime(state, state.ticks);
  state.tickedAt = state.elapsed;
  if (state.pending) halt(state, tickTime(state, state.ticks));
}

/** Skips the ticks that the handlers of a tick sat through, if they took longer than an interval. */
export function endDelivery(state: Draft): void {
  if (state.tickedAt === null || state.status !== 'running') return;
  if (state.elapsed - state.tickedAt > state.tickInterval) state.ticks = latestTickPast(state);
  finishIfOver(state);
}

export function finishIfOver(state: Draft): boolean {
  const isOver = hasReached(state, state.duration);
  if (isOver) {
    state.event = 'finish';
    state.elapsed = state.duration;
    crossWatches(state);
    halt(state, state.duration, 'finished');
  }
  return isOver;
}

/** Comes to rest at `time`, or at the top if a reset is pending. */
export function halt(state: Draft, time: number, status: Draft['status'] = 'paused'): void {
  if (state.pending === 'reset') return rewind(state, 'idle');
  state.status = status;
  state.pending = null;
  state.elapsed = time;
  state.ticks = latestTickDue(state);
}

/** Goes to the top of a run. That is no fall in the time left, so it crosses no watch. */
export function rewind(state: Draft, status: 'idle' | 'running'): void {
  state.status = status;
  state.pending = state.tickedAt = null;
  state.duration = state.configuredDuration;
  state.elapsed = state.ticks = state.watchedTo = 0;
}
