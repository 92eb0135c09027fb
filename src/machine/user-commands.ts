// What each of the timer's public commands does.

import { advanceBy, withEndConfirmed } from './advance.js';
import type { StopOrReset } from './command.js';
import { freshRun, movedTo, stoppedAt, withDuration, withFinishPlaced } from './positions.js';
import { dateFor } from './server-time.js';
import { areSame, LONGEST_DURATION, type Settings } from './settings.js';
import { changed, isUnderWay, type Run, type State } from './state.js';
import { emitState, thresholdsCrossed, withoutEvents, type Step } from './step.js';
import { isFinishDue, lowestTimeLeft, ticksPast, ticksUpTo, tickTime } from './timeline.js';
import { finish, finishNow, wake } from './wake.js';

/** Running time needs room to grow before a float can no longer tell one tick from the next. */
const FURTHEST_SEEK = LONGEST_DURATION / 2;

/** Drops any run, and leaves the timer idle with these settings. */
export function set(state: State, settings: Settings): Step {
  const idle = freshRun(changed(state, { settings }), 'idle');
  const changesNothing = state.status === 'idle' && areSame(state.settings, idle.settings);
  return changesNothing ? withoutEvents(state) : emitState(idle);
}

/** Begins a run, resumes a paused one, or cancels a pending stop. */
export function start(state: State): Step {
  if (!isUnderWay(state) || state.pending === 'reset') return restart(state);
  if (state.status === 'running' && !state.pending) return withoutEvents(state);
  return emitState(withFinishPlaced(changed(state, { status: 'running', pending: null })));
}

/** Begins a fresh run. */
export function restart(state: State): Step {
  // A deadline finishes only once. Otherwise a finish handler that starts again would loop for ever.
  const { until } = state.settings;
  const isOver = state.finish === 'emitted' && until !== null && until <= state.date;
  return isOver ? withoutEvents(state) : emitState(freshRun(state, 'running'));
}

/** Pauses or goes back to idle, either now or when the current interval ends. */
export function stopOrReset(state: State, { type, deferred }: StopOrReset): Step {
  if (state.status !== 'running') {
    const resets = type === 'reset' && state.status !== 'idle';
    return resets ? emitState(freshRun(state, 'idle')) : withoutEvents(state);
  }

  // A reset includes a stop, so a stop never replaces a pending reset.
  const action = state.pending === 'reset' ? 'reset' : type;
  // While a tick is being handled the interval has just ended, so there is nothing to wait for.
  if (deferred && state.handlersCalledAt === null) {
    if (state.pending === action) return withoutEvents(state);
    return emitState(changed(state, { pending: action, ticks: ticksPast(state) }));
  }

  if (action === 'reset') return emitState(freshRun(state, 'idle'));
  if (deferred) return emitState(stoppedAt(tickTime(state, state.ticks), state, 'paused'));
  if (isFinishDue(state)) return finish(changed(state, { pending: 'stop' }));
  return emitState(stoppedAt(state.elapsed, state, 'paused'));
}

/** Moves the end of the run. If that leaves no time, the run finishes at once. */
export function addTime(state: State, ms: number): Step {
  if (!isUnderWay(state) || ms === 0 || state.duration === Infinity) return withoutEvents(state);
  const shortest = state.settings.overtime ? -LONGEST_DURATION : state.elapsed;
  const duration = Math.min(Math.max(state.duration + ms, shortest), LONGEST_DURATION);
  const moved = withDuration(duration, changed(state, { unconfirmedEnd: null }));
  return isFinishDue(moved) ? finishNow(moved) : emitState(moved);
}

/** Moves to a running time. A timer that was not running is paused there. */
export function seek(state: State, elapsed: number): Step {
  const run = state.status === 'idle' ? freshRun(state, 'idle') : state;
  const hasEnd = !run.settings.overtime && run.duration < Infinity;
  const position = Math.min(elapsed, hasEnd ? run.duration : FURTHEST_SEEK);
  const status = run.status === 'running' ? 'running' : 'paused';
  const finish = run.status === 'finished' ? 'ahead' : run.finish;
  return emitState(movedTo(position, changed(run, { status, finish })));
}

/** Takes over a run that was saved at an earlier date, as if it had never been away. */
export function restore(state: State, run: Run, savedAt: number): Step {
  const saved = changed(state, {
    ...run,
    now: state.now,
    date: savedAt,
    server: state.server,
    needsEmit: false,
    overdueMs: 0,
    handlersCalledAt: null,
    maxEmittedElapsed: run.elapsed,
    lastCheckedTimeLeft: lowestTimeLeft(run),
  });
  const timeAway = dateFor(run.settings, state) - savedAt;
  const present = withEndConfirmed(advanceBy(timeAway, saved, state));
  return emitState(
    timeAway > 0 ? withoutMissedTicks(present) : present,
    thresholdsCrossed(present),
  );
}

/** A missed finish is kept for the next wake-up, so that there is time to subscribe. */
function withoutMissedTicks(state: State): State {
  if (!isFinishDue(state)) return changed(wake(state).state, { handlersCalledAt: null });
  if (!state.settings.overtime) return state;
  return changed(state, { ticks: ticksUpTo(state, state.elapsed) });
}
