// What a new reading of the clock does to a run, before any command or wake-up is judged.

import type { Reading } from './command.js';
import { movedTo, withDuration } from './places.js';
import { isInDoubt, offsetFor } from './server-time.js';
import { LONGEST_DURATION } from './settings.js';
import { changed, type State } from './state.js';
import { EPSILON, nextEventTime, timeLeftOf } from './timeline.js';

/** The state at a later reading of the same scheduler. */
export function advance(state: State, reading: Reading): State {
  const correction = offsetFor(state.settings, reading) - offsetFor(state.settings, state);
  const next = advanceBy(reading.now - state.now + correction, state, reading);
  const isCorrected = state.status === 'running' && correction !== 0;
  return isCorrected || (isInDoubt(state) && !isInDoubt(next)) ? outdated(next) : next;
}

/** The state at a reading that is `ms` after its own. One that no handler took ends the handling. */
export function advanceBy(ms: number, state: State, reading: Reading): State {
  const { now, date, server, fromHandler } = reading;
  const handlingSince = fromHandler ? state.handlingSince : null;
  const read = { now, date, server, handlingSince };
  if (state.status !== 'running' || ms === 0) return changed(state, read);
  if (state.settings.since !== null) return changed(countUp(ms, state, state.settings.since), read);
  if (ms < 0) return changed(setBack(-ms, state), read);
  const elapsed = elapsedAfter(ms, state);
  const heldFor = timeHeld(state) + state.elapsed + ms - elapsed;
  return changed(state, { now, date, server, handlingSince, elapsed, heldFor });
}

/** Running time waits at the tick that a pending command waits for, and at the end. */
function limitOf(state: State): number {
  if (state.pending) return nextEventTime(state);
  return state.settings.overtime ? Infinity : state.duration;
}

function elapsedAfter(ms: number, state: State): number {
  return Math.max(state.elapsed, Math.min(state.elapsed + ms, limitOf(state)));
}

/** A command that has moved the run away from its limit has ended the wait. */
function timeHeld(state: State): number {
  return state.heldFor > 0 && state.elapsed >= limitOf(state) - EPSILON ? state.heldFor : 0;
}

/** A duration gains nothing. A deadline stays where it is on the clock, so it is further off. */
function setBack(ms: number, state: State): State {
  const { until, overtime } = state.settings;
  if (until === null) return state;

  const beganAfterDeadline = state.duration === 0 && !overtime;
  const gain = ms - (beganAfterDeadline ? state.date - until : timeHeld(state));
  if (gain <= 0) return changed(state, { heldFor: -gain });

  const longest = state.finish === 'given' ? state.elapsed : LONGEST_DURATION;
  const grown = withDuration(Math.min(state.duration + gain, longest), state);
  const levelsBelow = Math.max(state.levelsBelow, timeLeftOf(grown));
  return outdated(changed(grown, { heldFor: 0, levelsBelow }));
}

/** Only the time after `since` counts, and it follows the clock either way. */
function countUp(ms: number, state: State, since: number): State {
  const gone = state.date - since;
  const counted = Math.max(0, gone + ms) - Math.max(0, gone);
  if (counted >= 0) return changed(state, { elapsed: elapsedAfter(counted, state) });
  return outdated(movedTo(Math.max(0, state.elapsed + counted), state));
}

function outdated(state: State): State {
  return changed(state, { isOutdated: true });
}
