// What a timer does when the app's data is a report from a server: `timeLeft`, with `paused`, `asOf`
// and `duration`. Unlike any other value, a new one corrects the run. Only a new `runId` begins one.

import { advance } from '../machine/advance.js';
import type { Report } from '../machine/command.js';
import { freshRun } from '../machine/positions.js';
import { isConfigured } from '../machine/settings.js';
import { changed, isWaitingForData, type State } from '../machine/state.js';
import { emitState, withoutEvents, type Step } from '../machine/step.js';
import { setLength, sync } from '../machine/sync.js';
import { haveSameTicks, isKnown, isSameReport, type Data } from './data.js';
import {
  applyInOrder,
  newRunId,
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
  const { runId } = state.identity;
  const keepsRestoredRun = change.hasRestoredRun && runId === null;
  const isNewRun = (newRunId(change) ?? runId) !== runId && !keepsRestoredRun;
  const applyReport: Action = (run) => sync(run, { ...report, status: statusFor(now, run) });

  if (isNewRun || !isConfigured(state.settings)) {
    const named = changed(withIdentity(change, present, null), { settings: now.settings });
    return emitState(applyReport(freshRun(named, 'idle'), change).state);
  }

  const actions: Action[] = state === present ? [] : [(run) => emitState(run)];
  // Another tab has moved on to a later run, which this report says nothing of.
  const isForOldRun = now.runId !== undefined && now.runId !== (newRunId(change) ?? runId);
  if (!isForOldRun) {
    const ticksBefore = isKnown(before) ? before.settings : state.settings;
    if (!haveSameTicks(ticksBefore, now.settings)) actions.push(setTicks);
    if (ticksBefore.overtime !== now.settings.overtime) actions.push(setOvertime);
    if (isSameReport(before, now)) actions.push(setDuration, pauseOrStart);
    else actions.push(applyReport);
  }
  const { lastReport } = state.identity;
  const named = isForOldRun ? state : withIdentity(change, state, null, lastReport);
  return applyInOrder(actions, named, change);
}

/** A run that was under way when the data became unknown goes on, as if it had never been away. */
function resumedAfterUnknown(state: State): State {
  const { interruptedRun } = state.identity;
  if (!interruptedRun || !isWaitingForData(state)) return state;
  return changed(advance(interruptedRun, state), { handlersCalledAt: null });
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
