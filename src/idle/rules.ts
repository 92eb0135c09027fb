// Every rule of an idle timeout: what renews it, what is final, and which session and duration hold.
// They are pure. The timer's running time is the time since the last activity in any tab.
//
// They are steps of the machine, and not calls of `seek` and `addTime`, because each has a condition
// that must be judged after the news from other tabs, and the public commands have none.

import { restart, set } from '../machine/controls.js';
import { addTime, seek } from '../machine/moves.js';
import { NO_ORIGIN, type RunId } from '../machine/origin.js';
import { finishNow } from '../machine/passing-time.js';
import { NO_SETTINGS } from '../machine/settings.js';
import { changed, type State } from '../machine/state.js';
import { quiet, type Step } from '../machine/step.js';
import { isAhead, timeLeftOf } from '../machine/timeline.js';

export interface IdleState {
  readonly status: 'active' | 'warning' | 'expired';
  readonly timeLeft: number;
  /** The session that this tab is on, which another tab may have begun. */
  readonly session: RunId;
}

/** Each new duration has the next revision, so a tab can tell that a renewal has overwritten one. */
export interface Length {
  readonly duration: number;
  readonly revision: number;
}

/** The least time between two writes for activity. */
export const WRITE_INTERVAL = 1000;

export function begin(state: State, session: RunId, duration: number): Step {
  const origin = { ...NO_ORIGIN, runId: session, value: valueFor(0) };
  const settings = { ...NO_SETTINGS, duration, tickInterval: 1000, align: 'end' } as const;
  return restart(set(changed(state, { origin }), settings).state);
}

/** Counts from activity at the reading `at`, if the warning had not begun by then. */
export function renew(state: State, at: number, warnBefore: number): Step {
  const age = Math.max(0, state.now - at);
  const wasActive = isAhead(warningTime(state.duration, warnBefore), timeLeftOf(state) + age);
  // Activity that has waited longer was held up by a sleep, and could overwrite a later renewal.
  const isNews = age < state.elapsed && age <= 2 * WRITE_INTERVAL;
  return isAlive(state) && wasActive && isNews ? seek(state, age) : quiet(state);
}

/** Gives the session another duration, which counts from the last activity. */
export function resize(
  state: State,
  duration: number,
  revision = lengthOf(state).revision + 1,
): Step {
  if (!isAlive(state) || duration === state.duration) return quiet(state);
  const origin = { ...state.origin, value: valueFor(revision) };
  return addTime(changed(state, { origin }), duration - state.duration);
}

export function expire(state: State): Step {
  if (state.status === 'finished') return quiet(state);
  return finishNow(changed(state, { duration: state.elapsed }));
}

export function lengthOf({ duration, origin }: State): Length {
  return { duration, revision: Number(origin.value?.split(' ')[1]) || 0 };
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
  const isAheadOfWarning = isAhead(warningTime(state.duration, warnBefore), timeLeftOf(state));
  return warnBefore === 0 || isAheadOfWarning ? 'active' : 'warning';
}

export function isWorthTelling(before: IdleState, now: IdleState): boolean {
  if (before.status !== now.status || before.session !== now.session) return true;
  return now.status === 'warning' && secondsOf(before) !== secondsOf(now);
}

function secondsOf({ timeLeft }: IdleState): number {
  return Math.ceil(timeLeft / 1000);
}

/** A session whose time is up is never revived, though its finish may be waiting for news. */
function isAlive(state: State): boolean {
  return state.status === 'running' && isAhead(0, timeLeftOf(state));
}

function valueFor(revision: number): string {
  return `idle ${revision}`;
}
