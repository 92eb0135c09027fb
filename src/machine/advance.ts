// What a new reading of the clock does to a run. This happens before every command.

import { movedTo, withDuration } from './positions.js';
import { awaitsServerTime, isInFirstWait, isStillAhead, offsetFor } from './server-time.js';
import { LONGEST_DURATION } from './settings.js';
import { changed, type Reading, type State } from './state.js';
import { EPSILON, nextEventTime, timeLeftOf } from './timeline.js';

type NextReading = Reading & { readonly fromHandler?: boolean };

/** The state at a later reading of the same scheduler. */
export function advance(state: State, reading: NextReading): State {
  const correction = offsetFor(state.settings, reading) - offsetFor(state.settings, state);
  const next = withEndConfirmed(advanceBy(reading.now - state.now + correction, state, reading));
  const isCorrected = state.status === 'running' && correction !== 0;
  const hasWaitEnded = dependsOnAnswer(state) && !awaitsServerTime(next);
  return isCorrected || hasWaitEnded ? needingEmit(next) : next;
}

/** Once the server has answered, a deadline that the device's clock ended too soon runs again. */
export function withEndConfirmed(state: State): State {
  const { unconfirmedEnd, status } = state;
  if (unconfirmedEnd === null || !state.server?.hasAnswer) return state;
  const confirmed = changed(state, { unconfirmedEnd: null });
  if (status === 'paused' || !isStillAhead(unconfirmedEnd, state)) return confirmed;

  const timeLeft = unconfirmedEnd - state.date;
  return changed(withDuration(state.elapsed + timeLeft, confirmed), {
    status: 'running',
    overdueMs: 0,
    lastCheckedTimeLeft: timeLeft,
    needsEmit: true,
  });
}

/** Only the server's first answer can change a paused run, and a finished one shows no clock. */
function dependsOnAnswer(state: State): boolean {
  if (state.status === 'finished') return false;
  return state.status === 'paused' ? isInFirstWait(state) : awaitsServerTime(state);
}

/** The state at a reading that is `ms` after its own. `ms` is negative if the clock was set back. */
export function advanceBy(ms: number, state: State, reading: NextReading): State {
  const { now, date, server, fromHandler } = reading;
  // A reading that was not taken inside a handler shows that the handlers have returned.
  const handlersCalledAt = fromHandler ? state.handlersCalledAt : null;
  const read = { now, date, server, handlersCalledAt };
  if (state.status !== 'running' || ms === 0) return changed(state, read);
  if (state.settings.since !== null) return changed(countUp(ms, state, state.settings.since), read);
  const gone = ms - timeUntilDeadlineAgain(state);
  if (gone < 0) return changed(setBack(-gone, state), read);
  const elapsed = elapsedAfter(gone, state);
  const overdueMs = overdueSoFar(state) + state.elapsed + gone - elapsed;
  return changed(state, { now, date, server, handlersCalledAt, elapsed, overdueMs });
}

/** `elapsed` stops at the tick that a pending command waits for, and at the end. */
function limitOf(state: State): number {
  if (state.pending) return nextEventTime(state);
  return state.settings.overtime ? Infinity : state.duration;
}

function elapsedAfter(ms: number, state: State): number {
  return Math.max(state.elapsed, Math.min(state.elapsed + ms, limitOf(state)));
}

/** A run that a command has moved away from its limit is no longer overdue. */
function overdueSoFar(state: State): number {
  return state.overdueMs > 0 && state.elapsed >= limitOf(state) - EPSILON ? state.overdueMs : 0;
}

/** Overtime stays at zero while a clock that was set back is before the deadline. */
export function timeUntilDeadlineAgain(state: State): number {
  const isAtZero = state.finish === 'emitted' && timeLeftOf(state) === 0;
  return isAtZero ? Math.max(0, -state.overdueMs) : 0;
}

/** A duration gains no time. A deadline keeps its date, so it is now further off. */
function setBack(ms: number, state: State): State {
  const { until, overtime } = state.settings;
  if (until === null) return state;

  const beganAfterDeadline = state.duration === 0 && !overtime;
  const gain = ms - (beganAfterDeadline ? state.date - until : overdueSoFar(state));
  if (gain <= 0) return changed(state, { overdueMs: -gain });

  // A deadline that has finished does not get time back, or it would finish twice.
  const longest = state.finish === 'emitted' ? state.elapsed : LONGEST_DURATION;
  const grown = withDuration(Math.min(state.duration + gain, longest), state);
  const lastCheckedTimeLeft = Math.max(state.lastCheckedTimeLeft, timeLeftOf(grown));
  const next = changed(grown, {
    overdueMs: grown.duration - (state.duration + gain),
    lastCheckedTimeLeft,
  });
  return grown.duration > state.duration ? needingEmit(next) : next;
}

/** Only the time after `since` counts, and it follows the clock forwards and back. */
function countUp(ms: number, state: State, since: number): State {
  const gone = state.date - since;
  const counted = Math.max(0, gone + ms) - Math.max(0, gone);
  if (counted >= 0) return changed(state, { elapsed: elapsedAfter(counted, state) });
  return needingEmit(movedTo(Math.max(0, state.elapsed + counted), state));
}

function needingEmit(state: State): State {
  return changed(state, { needsEmit: true });
}
