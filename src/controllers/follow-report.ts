// What a timer does when the app's data is a report from a server: `timeLeft`, with `paused`, `asOf`
// and `duration`. Unlike any other value, a new one corrects the run. Only a new `runId` begins one.

import { advance } from '../machine/advance.js';
import type { Report } from '../machine/command.js';
import { freshRun } from '../machine/positions.js';
import { previousRunOf, repeatsFinish } from '../machine/previous-run.js';
import { isConfigured } from '../machine/settings.js';
import {
  changed,
  isWaitingForData,
  NO_IDENTITY,
  type PreviousRun,
  type State,
} from '../machine/state.js';
import { emitState, withoutEvents, type Step } from '../machine/step.js';
import { setLength, sync } from '../machine/sync.js';
import { finishNow } from '../machine/wake.js';
import {
  haveSameTicks,
  haveSameValue,
  isKnown,
  isSameReport,
  valueOfData,
  type Data,
} from './data.js';
import {
  applyInOrder,
  pauseOrStart,
  setTicks,
  withIdentity,
  type Action,
  type DataChange,
} from './data-change.js';

/** Applies data that has a report. */
export function followReport(change: DataChange, present: State, report: Report): Step {
  const { before, now } = change;
  const state = resumedAfterUnknown(present);
  const { runId, lastReport } = state.identity;
  const keepsRestoredRun = change.hasRestoredRun && runId === null;
  const isNewRun = (now.runId ?? runId) !== runId && !keepsRestoredRun;
  if (isNewRun || !isConfigured(state.settings)) return emitState(begin(change, state, report));

  const actions: Action[] = state === present ? [] : [(run) => emitState(run)];
  const ticksBefore = isKnown(before) ? before.settings : state.settings;
  if (!haveSameTicks(ticksBefore, now.settings)) actions.push(setTicks);
  if (ticksBefore.overtime !== now.settings.overtime) actions.push(setOvertime);
  if (haveSameValue(before, now) && isSameReport(before, now))
    actions.push(setDuration, pauseOrStart);
  else actions.push((run) => sync(run, { ...report, status: statusFor(now, run) }));
  return applyInOrder(actions, withIdentity(change, state, null, lastReport), change);
}

/** The run of a first report. If that only repeats the previous run's end, it has finished already. */
function begin(change: DataChange, state: State, report: Report): State {
  const { runId = null, settings } = change.now;
  const identity = { ...NO_IDENTITY, runId, value: valueOfData(change.now) };
  const given = { ...state.given, previous: runBeingLeft(state, report) };
  const fresh = freshRun(changed(state, { identity, given, settings }), 'idle');

  const { previous } = state.given;
  if (previous?.runId !== runId || !repeatsFinish(previous, report)) {
    return sync(fresh, { ...report, status: statusFor(change.now, fresh) }).state;
  }
  const duration = report.duration ?? report.timeLeft;
  const timeLeft = Math.min(report.timeLeft, 0);
  const status = change.now.paused ? 'paused' : 'running';
  const ended = finishNow(sync(fresh, { ...report, status, timeLeft, duration }).state).state;
  const lastReport = previous.lastReport ?? ended.identity.lastReport;
  return changed(ended, { identity: { ...identity, lastReport } });
}

function runBeingLeft(
  { identity, settings, finish, given }: State,
  next: Report,
): PreviousRun | null {
  const { runId, lastReport } = identity;
  if (runId === null || !isConfigured(settings)) return given.previous;
  return previousRunOf(runId, finish === 'emitted', lastReport, next.asOf);
}

/** A run that was under way when the data became unknown goes on, as if it had never been away. */
function resumedAfterUnknown(state: State): State {
  const { interruptedRun } = state.identity;
  if (!interruptedRun || !isWaitingForData(state)) return state;
  return changed(advance(interruptedRun, state), { handlersCalledAt: null, given: state.given });
}

function statusFor({ paused, autoStart }: Data, { status }: State): Report['status'] {
  if (paused !== null) return paused ? 'paused' : 'running';
  return autoStart || status === 'finished' ? 'running' : status;
}

const setDuration: Action = (state, { now }) =>
  state.status === 'idle' ? withoutEvents(state) : setLength(state, now.report?.duration ?? null);

/** A run that has finished keeps the setting that it finished with. */
const setOvertime: Action = (state, { now }) => {
  if (state.finish === 'emitted') return withoutEvents(state);
  const settings = { ...state.settings, overtime: now.settings.overtime };
  return emitState(changed(state, { settings, elapsed: Math.min(state.elapsed, state.duration) }));
};
