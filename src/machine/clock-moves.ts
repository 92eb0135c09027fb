// What a new reading of the clock does to a run, before any command or wake-up is judged.

import { withDuration } from './places.js';
import { LONGEST_DURATION } from './settings.js';
import { changed, type State } from './state.js';
import { EPSILON, nextEventTime, timeLeftOf } from './timeline.js';

export type Reading = Pick<State, 'now' | 'date'>;

/** The state at a reading that is `ms` after its own. Running time never goes back. */
export function advance(state: State, ms: number, reading: Reading): State {
  const { now, date } = reading;
  if (state.status !== 'running' || ms === 0) return changed(state, { now, date });
  if (ms < 0) return changed(setBack(state, -ms), { now, date });

  const wanted = state.elapsed + ms;
  const elapsed = Math.max(state.elapsed, Math.min(wanted, limitOf(state)));
  return changed(state, { now, date, elapsed, heldFor: timeHeld(state) + wanted - elapsed });
}

/** Running time waits at the tick that a pending command waits for, and at the end. */
function limitOf(state: State): number {
  if (state.pending) return nextEventTime(state);
  return state.settings.overtime ? Infinity : state.duration;
}

/** A command that has moved the run away from its limit has ended the wait. */
function timeHeld(state: State): number {
  return state.elapsed >= limitOf(state) - EPSILON ? state.heldFor : 0;
}

/** A duration gains nothing. A deadline stays where it is on the clock, so it is further off. */
function setBack(state: State, ms: number): State {
  const { until, overtime } = state.settings;
  if (until === null) return state;

  const beganAfterDeadline = state.duration === 0 && !overtime;
  const gain = ms - (beganAfterDeadline ? state.date - until : timeHeld(state));
  if (gain <= 0) return changed(state, { heldFor: -gain });

  const longest = state.finish === 'given' ? state.elapsed : LONGEST_DURATION;
  const grown = withDuration(Math.min(state.duration + gain, longest), state);
  const levelsBelow = Math.max(state.levelsBelow, timeLeftOf(grown));
  return changed(grown, { heldFor: 0, levelsBelow });
}
