// The pure rules of an idle timeout: what renews it, what is final, and which session and duration
// apply. The timer's running time is the time since the last activity in any tab.
//
// These are steps of the machine, and not calls of `seek` and `addTime`, because each has a condition
// that must be checked after other tabs' updates have been applied. The public commands have none.

import { NO_SETTINGS } from '../machine/settings.js';
import { changed, NO_IDENTITY, type RunId, type State } from '../machine/state.js';
import { withoutEvents, type Step } from '../machine/step.js';
import { isAhead, timeLeftOf } from '../machine/timeline.js';
import { addTime, restart, seek, set } from '../machine/user-commands.js';
import { finishNow } from '../machine/wake.js';

/** What an idle timeout shows. */
export interface IdleState {
  readonly status: 'active' | 'warning' | 'expired';
  readonly timeLeft: number;
  /** The session that this tab is on, which another tab may have begun. */
  readonly session: RunId;
}

/** Each new duration has the next revision, so a tab can tell that a renewal has overwritten one. */
export interface RevisedDuration {
  readonly duration: number;
  readonly revision: number;
}

/** The least time between two writes for activity. */
export const WRITE_INTERVAL = 1000;

/** Begins a session. */
export function begin(state: State, session: RunId, duration: number): Step {
  const identity = { ...NO_IDENTITY, runId: session, durationRevision: 0 };
  const settings = { ...NO_SETTINGS, duration, tickInterval: 1000, align: 'end' } as const;
  return restart(set(changed(state, { identity }), settings).state);
}

/** Counts from activity at the reading `at`, if the warning had not begun by then. */
export function renew(state: State, at: number, warnBefore: number): Step {
  const age = Math.max(0, state.now - at);
  const wasActive = isAhead(warningTime(state.duration, warnBefore), timeLeftOf(state) + age);
  // Activity that has waited longer was held up by a sleep, and could overwrite a later renewal.
  const isLatest = age < state.elapsed && age <= 2 * WRITE_INTERVAL;
  return isAlive(state) && wasActive && isLatest ? seek(state, age) : withoutEvents(state);
}

/** Gives the session another duration, which counts from the last activity. */
export function setDuration(
  state: State,
  duration: number,
  durationRevision = durationOf(state).revision + 1,
): Step {
  if (!isAlive(state) || duration === state.duration) return withoutEvents(state);
  const identity = { ...state.identity, durationRevision };
  return addTime(changed(state, { identity }), duration - state.duration);
}

/** Ends the session now. */
export function expire(state: State): Step {
  if (state.status === 'finished') return withoutEvents(state);
  return finishNow(changed(state, { duration: state.elapsed }));
}

/** The session's duration, with its revision. */
export function durationOf({ duration, identity }: State): RevisedDuration {
  return { duration, revision: identity.durationRevision ?? 0 };
}

/** The time left at which the warning begins. Another tab may have made the session too short for it. */
export function warningTime(duration: number, warnBefore: number): number {
  return warnBefore < duration ? warnBefore : duration / 2;
}

/** One finish is final, even if a renewal that raced with it has left the timer running. */
export function statusOf(
  state: State,
  warnBefore: number,
  hasFinished: boolean,
): IdleState['status'] {
  if (hasFinished || state.status === 'finished') return 'expired';
  const isBeforeWarning = isAhead(warningTime(state.duration, warnBefore), timeLeftOf(state));
  return warnBefore === 0 || isBeforeWarning ? 'active' : 'warning';
}

/** Whether `state$` emits: for a new status or session, and for each second of a warning. */
export function needsEmit(before: IdleState, now: IdleState): boolean {
  if (before.status !== now.status || before.session !== now.session) return true;
  return now.status === 'warning' && secondsOf(before) !== secondsOf(now);
}

function secondsOf({ timeLeft }: IdleState): number {
  return Math.ceil(timeLeft / 1000);
}

/** A session whose time is up is never revived, though its finish may be waiting for updates. */
function isAlive(state: State): boolean {
  return state.status === 'running' && isAhead(0, timeLeftOf(state));
}
