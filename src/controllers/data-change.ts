// A change in the app's data, and the actions that every kind of value has in common.

import { freshRun, movedTo, stoppedAt } from '../machine/positions.js';
import {
  changed,
  NO_IDENTITY,
  type RunId,
  type RunIdentity,
  type State,
} from '../machine/state.js';
import { emitState, withoutEvents, type Step } from '../machine/step.js';
import { start } from '../machine/user-commands.js';
import { isKnown, valueOfData, type Data } from './data.js';

/** A change in the app's data. */
export interface DataChange {
  /** The last data that had a value. Until there has been a value, it has none. */
  readonly before: Data;
  readonly now: Data;
  /** Whether `restore()` or `persist()` gave the timer a run while the data was loading. */
  readonly hasRestoredRun: boolean;
  /** Whether the timer was running when the data came, before any overdue finish was emitted. */
  readonly wasRunning: boolean;
  /** Whether a new value starts. If this is left out, `autoStart` and the status decide. */
  readonly starts?: boolean | undefined;
}

/** One thing that a change does to a timer. */
export type Action = (state: State, change: DataChange) => Step;

/** Applies the actions as one step, which has the events of them all. */
export function applyInOrder(actions: readonly Action[], state: State, change: DataChange): Step {
  return actions.reduce((step, action) => {
    const next = action(step.state, change);
    return { state: next.state, events: [...step.events, ...next.events] };
  }, withoutEvents(state));
}

/** The data's `runId`, if this tab did not have it before. An old one cannot undo another tab's. */
export function newRunId({ before, now }: DataChange): RunId | null {
  const isNew = isKnown(now) && (!isKnown(before) || now.runId !== before.runId);
  return isNew ? (now.runId ?? null) : null;
}

/** The state, marked as the run of the new data. */
export function withIdentity(
  change: DataChange,
  state: State,
  finishedUntil: number | null,
  lastReport: RunIdentity['lastReport'] = null,
): State {
  const runId = newRunId(change) ?? state.identity.runId;
  const value = valueOfData(change.now);
  return changed(state, { identity: { ...NO_IDENTITY, runId, value, finishedUntil, lastReport } });
}

/** Takes a new `tickInterval` or `align`. The run keeps its position. */
export const setTicks: Action = (state, { now: { settings } }) => {
  // A stopwatch has no end to line up with.
  const align = state.duration === Infinity ? 'start' : settings.align;
  const ticking = { ...state.settings, tickInterval: settings.tickInterval, align };
  const moved = movedTo(state.elapsed, changed(state, { settings: ticking }));
  return emitState(changed(moved, { unconfirmedEnd: state.unconfirmedEnd }));
};

/** Pauses where the run is, or at the beginning if it is idle. It does not finish, even at its end. */
export function pause(state: State): Step {
  if (state.status === 'paused' || state.status === 'finished') return withoutEvents(state);
  const run = state.status === 'idle' ? freshRun(state, 'running') : state;
  return emitState(stoppedAt(run.elapsed, changed(run, { pending: null }), 'paused'));
}

/** What a change in `paused` or `autoStart` asks of a run that goes on. */
export function actionForPaused(
  { before, now }: DataChange,
  { status }: State,
): ('pause' | 'start')[] {
  if (now.paused === null) {
    return now.autoStart && !before.autoStart && status === 'idle' ? ['start'] : [];
  }
  if (isKnown(before) && now.paused === before.paused) return [];
  if (now.paused) return ['pause'];
  return status === 'finished' ? [] : ['start'];
}

/** Carries out `actionForPaused`. */
export const pauseOrStart: Action = (state, change) => {
  const actions = actionForPaused(change, state).map((name) => ({ pause, start })[name]);
  return applyInOrder(actions, state, change);
};
