// What the clock does to a run. Wake-ups are never counted: each one only prompts the question
// "what is due now?", so it is harmless for one to come early, late or after an hour's sleep.

import { rewind, step, type State, type Step } from './state.js';
import { hasReached, latestTickDue, latestTickPast, nextEventTime, tickTime } from './timeline.js';

/** Brings the running time up to `now`. A clock that went back adds nothing and takes nothing. */
export function advance(state: State, now: number): State {
  if (state.status !== 'running') return { ...state, readAt: now };
  const limit = state.pending ? nextEventTime(state) : state.duration;
  const elapsed = Math.min(state.elapsed + Math.max(0, now - state.readAt), limit);
  return { ...state, elapsed, readAt: now };
}

/** Yields the finish, or the latest tick that is due, or nothing. */
export function wake(state: State): Step {
  if (state.status !== 'running') return step(state);
  if (hasReached(state, state.duration)) return finish(state);
  if (!hasReached(state, nextEventTime(state))) return step(state);

  const ticks = Math.max(state.ticks + 1, latestTickDue(state));
  const ticked = { ...state, ticks, deliveringSince: state.elapsed };
  const next = state.pending ? haltAtTick(ticked, state.pending) : ticked;
  return step(next, 'tick', state.duration - tickTime(state, ticks));
}

/** Ends the delivery of a tick, skipping the ticks that slow handlers sat through. */
export function endDelivery(state: State): Step {
  if (state.deliveringSince === null) return step(state);
  const wasSlow = state.elapsed - state.deliveringSince > state.tickInterval;
  const ticks = wasSlow ? latestTickPast(state) : state.ticks;
  const next = { ...state, ticks, deliveringSince: null };
  return next.status === 'running' && hasReached(next, next.duration) ? finish(next) : step(next);
}

export function haltAtTick(state: State, type: 'stop' | 'reset'): State {
  return type === 'reset'
    ? rewind(state, 'idle')
    : { ...state, status: 'paused', pending: null, elapsed: tickTime(state, state.ticks) };
}

export function finish(state: State): Step {
  const next: State =
    state.pending === 'reset'
      ? rewind(state, 'idle')
      : { ...state, status: 'finished', pending: null, elapsed: state.duration };
  return step(next, 'finish', 0);
}
