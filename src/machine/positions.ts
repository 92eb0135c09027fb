// Ways to position a run, which the clock and several commands have in common.

import { measuredAt } from './settings.js';
import { changed, type State } from './state.js';
import { hasReached, ticksUpTo } from './timeline.js';

/** At the beginning of a fresh run. Starting a fresh run does not fire `whenTimeLeft`. */
export function freshRun(state: State, status: 'idle' | 'running'): State {
  const settings = measuredAt(state.date, state.settings);
  const { duration, since } = settings;
  const elapsed = status === 'running' && since !== null ? Math.max(0, state.date - since) : 0;
  const fresh = changed(state, { settings, status, pending: null, duration, finish: 'ahead' });
  return changed(movedTo(elapsed, fresh), { lastCheckedTimeLeft: duration });
}

/** Moved to another running time by a command. The ticks before that time are not replayed. */
export function movedTo(elapsed: number, state: State): State {
  const ticks = ticksUpTo(state, elapsed);
  return withFinishPlaced(
    changed(state, {
      elapsed,
      ticks,
      firedDownTo: null,
      unconfirmedEnd: null,
      maxEmittedElapsed: elapsed,
      handlersCalledAt: null,
    }),
  );
}

/** With its end moved. Ticks that line up with the end move with it. */
export function withDuration(duration: number, state: State): State {
  const resized = withFinishPlaced(changed(state, { duration, firedDownTo: null }));
  if (state.settings.align === 'start') return resized;
  return changed(resized, { ticks: ticksUpTo(resized, state.elapsed) });
}

/** With `finish` brought up to date, after a command has changed the time left. */
export function withFinishPlaced(state: State): State {
  if (!hasReached(state, state.duration)) return changed(state, { finish: 'ahead' });
  return state.finish === 'emitted' ? state : changed(state, { finish: 'next-turn' });
}

/** Stopped at a running time. If a reset is pending, it is idle instead. */
export function stoppedAt(time: number, state: State, status: 'paused' | 'finished'): State {
  if (state.pending === 'reset') return freshRun(state, 'idle');
  const elapsed = Math.max(time, state.maxEmittedElapsed);
  const ticks = Math.max(state.ticks, ticksUpTo(state, elapsed));
  return changed(state, { status, pending: null, elapsed, ticks });
}
