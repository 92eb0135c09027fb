// The places that a run can be put in, which the clock and several commands have in common.

import { measuredAt } from './settings.js';
import { changed, type State } from './state.js';
import { hasReached, ticksUpTo } from './timeline.js';

/** At the top of a fresh run. Getting there is no fall, whatever was left before. */
export function atTop(state: State, status: 'idle' | 'running'): State {
  const settings = measuredAt(state.date, state.settings);
  const { duration, since } = settings;
  const elapsed = status === 'running' && since !== null ? Math.max(0, state.date - since) : 0;
  const fresh = changed(state, { settings, status, pending: null, duration, finish: 'ahead' });
  return changed(movedTo(elapsed, fresh), { levelsBelow: duration });
}

/** At a running time that the clock did not bring it to. The ticks before it are not replayed. */
export function movedTo(elapsed: number, state: State): State {
  const ticks = ticksUpTo(state, elapsed);
  const moved = changed(state, { elapsed, ticks, furthestShown: elapsed, handlingSince: null });
  return withFinishPlaced(moved);
}

/** With its end moved. Ticks that line up with the end move with it. */
export function withDuration(duration: number, state: State): State {
  const resized = withFinishPlaced(changed(state, { duration }));
  if (state.settings.align === 'start') return resized;
  return changed(resized, { ticks: ticksUpTo(resized, state.elapsed) });
}

/** With time left the finish is ahead. With none it waits a turn, so there is time to subscribe. */
export function withFinishPlaced(state: State): State {
  if (!hasReached(state, state.duration)) return changed(state, { finish: 'ahead' });
  return state.finish === 'given' ? state : changed(state, { finish: 'next-turn' });
}

/** At rest at a running time, or at the top if a reset is pending. */
export function restingAt(time: number, state: State, status: 'paused' | 'finished'): State {
  if (state.pending === 'reset') return atTop(state, 'idle');
  const elapsed = Math.max(time, state.furthestShown);
  const ticks = Math.max(state.ticks, ticksUpTo(state, elapsed));
  return changed(state, { status, pending: null, elapsed, ticks });
}
