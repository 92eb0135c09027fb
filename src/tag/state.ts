// A tag has no commands, so its text depends only on its date, its pattern and the clock. All that it
// has to remember is whether it has finished. These rules are pure.

import { isSameEnd } from '../machine/same-end.js';
import { awaitsServerTime, isStillAhead, lacksAnswer } from '../machine/server-time.js';
import { isConfigured, NO_SETTINGS, type Settings } from '../machine/settings.js';
import type { Reading, Run } from '../machine/state.js';
import { EPSILON } from '../machine/timeline.js';

/** All that a tag knows. The fields that it shares with a timer's run mean the same here. */
export interface TagState
  extends Reading, Pick<Run, 'settings' | 'status' | 'finish' | 'unconfirmedEnd'> {
  /**
   * How far the system clock was from the scheduler's when the tag got its date. From then on only the
   * scheduler's counts, so that a tag on `monotonicScheduler` ignores changes to the system clock.
   */
  readonly skew: number;
  /** The deadline that finished. It is remembered while the date is unknown. */
  readonly finishedUntil: number | null;
}

/** The state of a tag that has never had a date. */
export const NO_DATE: TagState = {
  settings: NO_SETTINGS,
  status: 'idle',
  finish: 'ahead',
  unconfirmedEnd: null,
  skew: 0,
  finishedUntil: null,
  now: 0,
  date: 0,
  server: null,
};

const NOT_FINISHED = {
  status: 'running',
  finish: 'ahead',
  unconfirmedEnd: null,
  finishedUntil: null,
} as const;

/** The state at a later reading. The server's first answer may reopen what the device's clock closed. */
export function advance(before: TagState, { now, date, server }: Reading): TagState {
  const state = { ...before, now, date, server };
  if (state.unconfirmedEnd !== null && server?.hasAnswer) {
    const isReopened = isStillAhead(state.unconfirmedEnd, state);
    return isReopened ? { ...state, ...NOT_FINISHED } : { ...state, unconfirmedEnd: null };
  }
  return state.finish === 'next-turn' && !isPast(state) ? { ...state, finish: 'ahead' } : state;
}

/** Takes new settings. Only a new date, or a new `overtime`, begins afresh. */
export function withSettings(state: TagState, settings: Settings): TagState {
  const { until, since, overtime } = state.settings;
  if (settings.until === until && settings.since === since && settings.overtime === overtime) {
    return { ...state, settings };
  }
  if (!isConfigured(settings)) {
    return {
      ...state,
      ...NOT_FINISHED,
      settings,
      status: 'idle',
      finishedUntil: state.finishedUntil,
    };
  }
  const skew = state.date - (state.server?.offset ?? 0) - state.now;
  const next = { ...state, settings, skew };
  if (isSameEnd(settings.until, state.finishedUntil, state.date)) return finished(next);
  return { ...next, ...NOT_FINISHED, finish: isPast(next) ? 'next-turn' : 'ahead' };
}

/** The state once the finish has been emitted. In overtime the tag goes on. */
export function finished(state: TagState): TagState {
  const { until, overtime } = state.settings;
  return {
    ...state,
    status: overtime ? 'running' : 'finished',
    finish: 'emitted',
    unconfirmedEnd: lacksAnswer(state) ? until : null,
    finishedUntil: state.finishedUntil ?? until,
  };
}

/** Whether the deadline has come, and its finish has yet to be emitted. */
export function isAtEnd(state: TagState): boolean {
  return state.finish !== 'emitted' && isPast(state);
}

/** The time left, or the time since `since`. A clock that is set back gives a finished tag no time. */
export function shownTime(state: TagState): number {
  const { since, overtime } = state.settings;
  const distance = timeUntilDate(state);
  if (since !== null) return Math.max(0, -distance);
  if (state.finish === 'emitted') return overtime ? Math.min(distance, 0) : 0;
  return overtime ? distance : Math.max(0, distance);
}

/** How long a running tag may sleep: until its text can change, or it stops waiting for the server. */
export function timeUntilWake(state: TagState): number {
  const { tickInterval, since } = state.settings;
  const distance = timeUntilDate(state);
  const nextTick = (Math.ceil(distance / tickInterval) - 1) * tickInterval;
  // Before `since`, and in overtime on a clock that was set back, the text stays at zero.
  const onlyFallsBelowZero = since !== null || state.finish === 'emitted';
  const untilTick = distance - (onlyFallsBelowZero ? Math.min(nextTick, -tickInterval) : nextTick);
  if (!awaitsServerTime(state)) return isAtEnd(state) ? 0 : untilTick;
  const restOfWait = (state.server?.waitUntil ?? 0) - state.now;
  return isAtEnd(state) ? restOfWait : Math.min(untilTick, restOfWait);
}

/** The time until the finish, if that is still to come. */
export function timeUntilFinish(state: TagState): number {
  const isToCome = state.settings.until !== null && state.finish !== 'emitted';
  return isToCome ? timeUntilDate(state) : Infinity;
}

function isPast(state: TagState): boolean {
  return state.settings.until !== null && timeUntilDate(state) <= 0;
}

/** It is negative once the date has passed. Float noise must not leave it a hair above a tick. */
function timeUntilDate({ settings, now, skew, server }: TagState): number {
  const distance = (settings.until ?? settings.since ?? 0) - (now + skew + (server?.offset ?? 0));
  const whole = Math.round(distance);
  return Math.abs(distance - whole) < EPSILON ? whole : distance;
}
