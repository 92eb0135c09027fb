// The pure rules of an idle timeout: what renews it, what is final, and which session and duration
// apply. The timer's running time is the time since the last activity in any tab.
//
// These are steps of the machine, and not calls of `seek` and `addTime`, because each has a condition
// that must be checked after other tabs' updates have been applied. The public commands have none.

import { NO_SETTINGS } from '../machine/settings.js';
import { changed, NO_IDENTITY, type RunId, type State } from '../machine/state.js';
import { withoutEvents, type Step } from '../machine/step.js';
import { isAhead, timeLeftOf } from '../machine/timeline.js';
import { addTime, restart, restore, seek, set } from '../machine/user-commands.js';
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

/** The usual time between two writes for activity. */
export const WRITE_INTERVAL = 1000;

/** Begins a session. */
export function begin(state: State, session: RunId, duration: number): Step {
  const identity = { ...NO_IDENTITY, runId: session, durationRevision: 0 };
  const settings = { ...NO_SETTINGS, duration, tickInterval: 1000, align: 'end' } as const;
  return restart(set(changed(state, { identity }), settings).state);
}

/** One tab's request to renew the session. */
export interface Renewal {
  /** A tab numbers its renewals, so that it can see from the state which of them have counted. */
  readonly number: number;
  /** The reading of the clock at the activity. */
  readonly at: number;
  /** It is 0 for a renewal that may end a warning. */
  readonly warnBefore: number;
  /** Opening a session renews it too, and that is no activity. */
  readonly isAfterOpening: boolean;
}

/**
 * Counts from the activity, unless the warning had begun by then, or the session already counts from a
 * later one.
 */
export function renew(state: State, { number, at, warnBefore, isAfterOpening }: Renewal): Step {
  const age = Math.max(0, state.now - at);
  const wasActive = isAhead(warningTime(state.duration, warnBefore), timeLeftOf(state) + age);
  if (!isAlive(state) || !wasActive) return withoutEvents(state);

  const counted = changed(state, { identity: { ...state.identity, countedRenewal: number } });
  if (age < state.elapsed) return seek(counted, age);
  // It counts even if another timeout on this key has renewed for the same activity first.
  return withoutEvents(isAfterOpening ? counted : state);
}

/** A session never stands still. A plain timer on the same key may have stopped it, at `stoppedAt`. */
export function keepRunning(state: State, stoppedAt: number): Step {
  if (state.status === 'running' || state.status === 'finished') return withoutEvents(state);
  return restore(state, { ...state, status: 'running' }, Math.min(stoppedAt, state.date));
}

/** The time between two writes for activity. Several must fit in before the warning. */
export function writeInterval({ duration }: State, warnBefore: number): number {
  return Math.min(WRITE_INTERVAL, (duration - warningTime(duration, warnBefore)) / 4);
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

/** Whether `state$` emits: for a new status or session, and for each second that is shown. */
export function needsEmit(before: IdleState, now: IdleState, alwaysTick: boolean): boolean {
  if (before.status !== now.status || before.session !== now.session) return true;
  return (alwaysTick || now.status === 'warning') && secondsOf(before) !== secondsOf(now);
}

function secondsOf({ timeLeft }: IdleState): number {
  return Math.ceil(timeLeft / 1000);
}

/** A session whose time is up is never revived, though its finish may be waiting for updates. */
function isAlive(state: State): boolean {
  return state.status === 'running' && isAhead(0, timeLeftOf(state));
}
