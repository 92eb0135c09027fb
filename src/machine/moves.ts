// The commands that move the end of a run, or the place in it.

import { advanceBy } from './clock-moves.js';
import { finishNow, wake } from './passing-time.js';
import { atTop, movedTo, withDuration } from './places.js';
import { dateFor } from './server-time.js';
import { LONGEST_DURATION } from './settings.js';
import { changed, isActive, type Run, type State } from './state.js';
import { announce, fallOf, quiet, type Step } from './step.js';
import { isFinishDue, ticksUpTo, timeLeftOf } from './timeline.js';

/** Running time needs room to grow before a float stops telling one tick from the next. */
const FURTHEST_SEEK = LONGEST_DURATION / 2;

export function addTime(state: State, ms: number): Step {
  if (!isActive(state) || ms === 0 || state.duration === Infinity) return quiet(state);
  const shortest = state.settings.overtime ? -LONGEST_DURATION : state.elapsed;
  const duration = Math.min(Math.max(state.duration + ms, shortest), LONGEST_DURATION);
  const moved = withDuration(duration, state);
  return isFinishDue(moved) ? finishNow(moved) : announce(moved);
}

export function seek(state: State, elapsed: number): Step {
  const run = state.status === 'idle' ? atTop(state, 'idle') : state;
  const hasEnd = !run.settings.overtime && run.duration < Infinity;
  const place = Math.min(elapsed, hasEnd ? run.duration : FURTHEST_SEEK);
  const status = run.status === 'running' ? 'running' : 'paused';
  const finish = run.status === 'finished' ? 'ahead' : run.finish;
  return announce(movedTo(place, changed(run, { status, finish })));
}

/** Takes over a run that was saved at an earlier date, as if it had never been away. */
export function restore(state: State, run: Run, savedAt: number): Step {
  const saved = changed(state, {
    ...run,
    now: state.now,
    date: savedAt,
    server: state.server,
    isOutdated: false,
    heldFor: 0,
    handlingSince: null,
    furthestShown: run.elapsed,
    levelsBelow: timeLeftOf(run),
  });
  const away = dateFor(run.settings, state) - savedAt;
  const back = advanceBy(away, saved, state);
  return announce(away > 0 ? withoutMissedTicks(back) : back, fallOf(back));
}

/** A missed finish is kept for the next wake-up, so that there is time to subscribe. */
function withoutMissedTicks(state: State): State {
  if (isFinishDue(state)) {
    return state.settings.overtime
      ? changed(state, { ticks: ticksUpTo(state, state.elapsed) })
      : state;
  }
  return changed(wake(state).state, { handlingSince: null });
}
