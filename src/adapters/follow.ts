// What to do about new data. The app's data says which run it is and when it ends, and the timer's
// state, which may have come from storage, says how far that run has got.
//
// One function serves new data in an open page, a reload, a value that comes back, a new key and a
// new `runId`. For all but the first, `persist` hands it the stored run in place of the timer's own.

import { waitsAtEnd } from '../machine/next-wake.js';
import { hasLostItsValue, type RunId } from '../machine/origin.js';
import { dateOf, isConfigured } from '../machine/settings.js';
import type { State } from '../machine/state.js';
import { hasReached, isFinishDue } from '../machine/timeline.js';
import { haveSameValue, isKnown, tickAlike, valueOf, type Data } from './data.js';

/** A past deadline this soon after the one that finished is that end again, and not the next. */
const SAME_END = 5000;

export interface Change {
  /** The last value that this tab knew. Until there has been one, it is unknown. */
  readonly before: Data;
  readonly now: Data;
  /** Whether the timer was restored while it had no real value, and so keeps that run if it can. */
  readonly yields: boolean;
  /** Whether it was running when the data came, before any overdue finish was delivered. */
  readonly wasRunning: boolean;
  /** Overrules `autoStart` and the status, for a caller that knows whether a new value is to run. */
  readonly starts?: boolean | undefined;
}

/** follow-command.ts says what each one does. */
export type Action = 'forget' | 'keep' | 'set' | 'start' | 'setTicking' | 'passEnd';

export function follow(change: Change, state: State, isReopened: boolean): Action[] {
  const { before, now, yields } = change;
  if (!isKnown(now)) return yields || mayShowMeanwhile(change, state) ? [] : ['forget'];

  const isSameRun = (newRunId(change) ?? state.origin.runId) === state.origin.runId;
  if (isConfigured(state.settings)) {
    if (haveSameValue(before, now)) {
      const ticking: Action[] = tickAlike(before.settings, now.settings) ? [] : ['setTicking'];
      return [...ticking, ...startIfTurnedOn(change, state)];
    }
    if (yields && fitsRestoredRun(now, state, isSameRun)) {
      return ['keep', ...startIfTurnedOn(change, state)];
    }
    if (isSameRun && valueOf(now.settings) === (state.origin.value ?? valueOf(state.settings))) {
      return hasOutdatedTicking(change, state) ? ['keep', 'setTicking'] : ['keep'];
    }
  }

  const runs = now.autoStart || countsAsRunning(change, state, isReopened);
  if (isSameRun && isSameEnd(now, state) && (runs || state.status === 'finished'))
    return ['passEnd'];
  return (change.starts ?? runs) ? ['set', 'start'] : ['set'];
}

/** A `runId` that this tab had before is no news, and takes nothing back from another tab's run. */
export function newRunId({ before, now }: Change): RunId | null {
  const isNews = isKnown(now) && (!isKnown(before) || now.runId !== before.runId);
  return isNews ? (now.runId ?? null) : null;
}

/** The deadline whose finish this run has given, which outlasts a value that is unknown for a time. */
export function finishedDeadline(state: State): number | null {
  const { origin, settings, finish } = state;
  if (hasLostItsValue(state)) return origin.finishedUntil;
  if (finish !== 'given') return null;
  const isRestated = origin.finishedUntil !== null && origin.value === valueOf(settings);
  return isRestated ? origin.finishedUntil : settings.until;
}

/** A stored run shows while the first value loads, unless it may be another's or may not be over. */
function mayShowMeanwhile({ before, now }: Change, state: State): boolean {
  const isOurs =
    now.runId === undefined || (now.runId !== null && now.runId === state.origin.runId);
  const mayBeOver = state.status === 'running' && (isFinishDue(state) || waitsAtEnd(state));
  return !isKnown(before) && isOurs && !mayBeOver;
}

function startIfTurnedOn({ before, now }: Change, { status }: State): Action[] {
  return now.autoStart && !before.autoStart && status === 'idle' ? ['start'] : [];
}

function fitsRestoredRun({ settings }: Data, state: State, isSameRun: boolean): boolean {
  const mayBeSameRun = isSameRun || state.origin.runId === null;
  const date = dateOf(settings);
  return mayBeSameRun && (date === null || date === dateOf(state.settings));
}

/** After a reload the app's ticking holds, unless a call of `set` has chosen other settings. */
function hasOutdatedTicking({ before, now }: Change, { settings }: State): boolean {
  const isAsBegun = valueOf(settings) === valueOf(now.settings);
  return !isKnown(before) && isAsBegun && !tickAlike(settings, now.settings);
}

function countsAsRunning({ wasRunning }: Change, state: State, isReopened: boolean): boolean {
  if (state.status === 'finished') return wasRunning;
  return state.status === 'running' && !(isReopened && hasReached(state, state.duration));
}

function isSameEnd({ settings: { until } }: Data, state: State): boolean {
  const finished = finishedDeadline(state);
  return until !== null && finished !== null && until <= state.date && until < finished + SAME_END;
}
