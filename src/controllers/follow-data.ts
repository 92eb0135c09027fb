// What a timer does when the app's data changes. The data says which run it is and when it ends. The
// timer's state, which may have come from storage, says how far that run has got.
//
// The same rules serve new data in an open page, a reload, a value that comes back, a new key and a
// new `runId`. For all but the first, `persist` passes the stored run in place of the timer's own.

import type { FollowData } from '../machine/command.js';
import { freshRun } from '../machine/positions.js';
import { isSameEnd } from '../machine/same-end.js';
import { lacksAnswer } from '../machine/server-time.js';
import { dateOf, isConfigured } from '../machine/settings.js';
import {
  changed,
  INITIAL,
  isWaitingForData,
  NO_IDENTITY,
  UNKNOWN_VALUE,
  type State,
} from '../machine/state.js';
import { emitState, withoutEvents, type Step } from '../machine/step.js';
import { hasReached, isFinishDue, waitsAtEnd } from '../machine/timeline.js';
import { set, start } from '../machine/user-commands.js';
import { haveSameTicks, haveSameValue, isKnown, valueOf, type Data } from './data.js';
import {
  actionForPaused,
  applyInOrder,
  newRunId,
  pause,
  setTicks,
  withIdentity,
  type Action,
  type DataChange,
} from './data-change.js';
import { followReport } from './follow-report.js';

/**
 * The one command that carries out a change. Storage is therefore written once, and the actions are
 * chosen after any update from another tab has been applied.
 */
export function followDataCommand(change: DataChange): FollowData {
  const { report, paused, hasReports } = change.now;
  const runId = newRunId(change);
  const givenRunId = (hasReports ? change.now.runId : null) ?? null;
  return {
    type: 'followData',
    runId,
    givenRunId,
    overrulesClock: paused === true || (report !== null && runId === null),
    step(state, isFromStorage) {
      const step = report
        ? followReport(change, state, report)
        : applyInOrder(
            chooseActions(change, state, isFromStorage).map((name) => ACTIONS[name]),
            state,
            change,
          );
      // A hook whose data has become unknown is still waiting for reports of the same run.
      if (givenRunId === null && !isKnown(change.now)) return step;
      const given = { ...step.state.given, runId: givenRunId };
      return { ...step, state: changed(step.state, { given }) };
    },
  };
}

type ActionName =
  'becomeUnknown' | 'keepRun' | 'set' | 'start' | 'pause' | 'setTicks' | 'stayFinished';

/** Decides what to do about a change. `ACTIONS` below says what each action does. */
export function chooseActions(
  change: DataChange,
  state: State,
  isFromStorage: boolean,
): ActionName[] {
  const { before, now, hasRestoredRun } = change;
  if (!isKnown(now)) {
    return hasRestoredRun || mayShowWhileLoading(change, state) ? [] : ['becomeUnknown'];
  }

  const { identity, settings } = state;
  const isSameRun = (newRunId(change) ?? identity.runId) === identity.runId;
  if (isConfigured(settings)) {
    if (haveSameValue(before, now)) {
      const ticks: ActionName[] = haveSameTicks(before.settings, now.settings) ? [] : ['setTicks'];
      return [...ticks, ...actionForPaused(change, state)];
    }
    if (hasRestoredRun && fitsRestoredRun(now, state, isSameRun)) {
      return ['keepRun', ...actionForPaused(change, state)];
    }
    // Another tab, or this page before a reload, has already moved the timer to this value.
    if (isSameRun && valueOf(now.settings) === (identity.value ?? valueOf(settings))) {
      const ticks: ActionName[] = hasOldTicks(change, state) ? ['setTicks'] : [];
      return ['keepRun', ...ticks, ...(now.paused === null ? [] : actionForPaused(change, state))];
    }
  }

  const runs =
    now.paused !== null || now.autoStart || countsAsRunning(change, state, isFromStorage);
  const repeatsEnd = isSameEnd(now.settings.until, finishedDeadline(state), state.date);
  if (isSameRun && repeatsEnd && (runs || state.status === 'finished')) {
    return now.paused ? ['stayFinished', 'pause'] : ['stayFinished'];
  }
  if (now.paused) return ['set', 'pause'];
  return (change.starts ?? runs) ? ['set', 'start'] : ['set'];
}

/** A stored run is shown while the first value loads, unless it may be another run, or be over. */
function mayShowWhileLoading({ before, now }: DataChange, state: State): boolean {
  const isOurs =
    now.runId === undefined || (now.runId !== null && now.runId === state.identity.runId);
  const mayBeOver = state.status === 'running' && (isFinishDue(state) || waitsAtEnd(state));
  return !isKnown(before) && isOurs && !mayBeOver;
}

/** A restored run continues when the data arrives, unless that has another `runId` or date. */
function fitsRestoredRun({ settings }: Data, state: State, isSameRun: boolean): boolean {
  const mayBeSameRun = isSameRun || state.identity.runId === null;
  const date = dateOf(settings);
  return mayBeSameRun && (date === null || date === dateOf(state.settings));
}

/** After a reload the app's `tickInterval` and `align` apply, unless `set()` has been called since. */
function hasOldTicks({ before, now }: DataChange, { settings }: State): boolean {
  const isAsBegun = valueOf(settings) === valueOf(now.settings);
  return !isKnown(before) && isAsBegun && !haveSameTicks(settings, now.settings);
}

function countsAsRunning(change: DataChange, state: State, isFromStorage: boolean): boolean {
  if (state.status === 'finished') return change.wasRunning;
  return state.status === 'running' && !(isFromStorage && hasReached(state, state.duration));
}

/** The deadline whose finish this run has emitted. It is remembered while the value is unknown. */
function finishedDeadline(state: State): number | null {
  const { identity, settings, finish } = state;
  if (isWaitingForData(state)) return identity.finishedUntil;
  if (finish !== 'emitted') return null;
  const hasMovedSince = identity.finishedUntil !== null && identity.value === valueOf(settings);
  return hasMovedSince ? identity.finishedUntil : settings.until;
}

const ACTIONS: Record<ActionName, Action> = {
  becomeUnknown,
  start,
  pause,
  setTicks,

  /** The run goes on, and now belongs to the new data. */
  keepRun: (state, change) => withoutEvents(withIdentity(change, state, finishedDeadline(state))),

  set(state, change) {
    const step = set(withIdentity(change, state, null), change.now.settings);
    // `persist` writes only steps that emit, and a new `runId` must be written even if nothing shows.
    return step.events.length > 0 ? step : emitState(step.state);
  },

  /** Takes a past deadline without finishing again. */
  stayFinished(state, change) {
    const { settings } = change.now;
    const same = withIdentity(change, state, finishedDeadline(state));
    const unconfirmedEnd = lacksAnswer(state) ? settings.until : null;
    if (state.status === 'finished' && !settings.overtime) {
      return withoutEvents(
        changed(same, { settings: { ...state.settings, until: settings.until }, unconfirmedEnd }),
      );
    }
    const run = freshRun(changed(same, { settings }), 'running');
    const status = settings.overtime ? 'running' : 'finished';
    return emitState(changed(run, { status, finish: 'emitted', unconfirmedEnd }));
  },
};

/** Idle, with no settings. It keeps only what is needed to recognise a value that comes back. */
function becomeUnknown(state: State, { before }: DataChange): Step {
  const finishedUntil = finishedDeadline(state);
  const run = isWaitingForData(state) ? state.identity.interruptedRun : state;
  const interruptedRun = before.report ? run : null;
  const unknown = withNoRun(state, { ...state.identity, finishedUntil, interruptedRun });
  return emitState(changed(unknown, { given: state.given }));
}

/** Idle, with no settings and no memory of any run, as after a reload. */
export function forgetRun(state: State): Step {
  return emitState(withNoRun(state, NO_IDENTITY));
}

function withNoRun({ now, date, server }: State, identity: State['identity']): State {
  return changed(INITIAL, { now, date, server, identity: { ...identity, value: UNKNOWN_VALUE } });
}
