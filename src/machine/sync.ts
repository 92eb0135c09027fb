// How a timer is corrected by a report from its owner, such as a server. docs/server-timers.md has
// these rules as a table.

import type { Report } from './command.js';
import { movedTo } from './positions.js';
import { awaitsServerTime } from './server-time.js';
import { DEFAULT_TICKS, isConfigured, type Settings } from './settings.js';
import { changed, type State } from './state.js';
import { emitState, withoutEvents, type Step } from './step.js';
import { EPSILON, timeLeftOf } from './timeline.js';
import { set } from './user-commands.js';
import { finishNow } from './wake.js';

/** A message that took time to arrive says too much, so a rise of up to this is put down to that. */
const LATENCY = 1000;

/** Makes the timer agree with a report. It corrects the current run, and begins no new one. */
export function sync(before: State, report: Report): Step {
  const last = before.identity.lastReport;
  if (isOld(report, before)) return withoutEvents(before);

  const settings = plainSettings(before);
  const timeLeft = settings.overtime ? report.timeLeft : Math.max(0, report.timeLeft);
  const state = remembering(report, before);
  if (report.status === 'idle') return set(state, { ...settings, duration: timeLeft });
  if (!hasPosition(before)) return join(state, settings, report, timeLeft);

  if (mustTake(before, report, timeLeft)) {
    const rise = timeLeft - timeLeftOf(before);
    // Thresholds that have fired stay fired through a rise that may be only latency.
    const firedDownTo = Math.min(timeLeftOf(before), before.firedDownTo ?? Infinity);
    const moved = changed(positioned(state, settings, report, timeLeft), {
      status: report.status,
      firedDownTo: rise > LATENCY ? null : firedDownTo,
    });
    return moved.finish === 'next-turn' ? finishNow(moved) : emitState(moved);
  }

  // The time stays as it is, and so does the last report's prediction. Only its date moves on.
  const lastReport = last && { ...last, asOf: report.asOf ?? last.asOf };
  const kept = last ? changed(before, { identity: { ...before.identity, lastReport } }) : state;
  return setLength(kept, report.duration);
}

/** Makes the run a plain duration of this length, if that holds its time left. The time left stays. */
export function setLength(state: State, length: number | null): Step {
  const timeLeft = timeLeftOf(state);
  const duration = length !== null && length >= timeLeft ? length : state.duration;
  if (duration === state.duration && state.settings.until === null) return withoutEvents(state);
  const resized = positioned(state, plainSettings(state), { duration }, timeLeft);
  return emitState(changed(resized, { firedDownTo: state.firedDownTo }));
}

/** Two reports from one millisecond cannot be put in order, so the one that finished the run stands. */
function isOld({ asOf }: Report, { identity: { lastReport }, status }: State): boolean {
  if (asOf === null || lastReport === null) return false;
  const hasReportedEnd = status === 'finished' && (lastReport.endsAt ?? asOf) <= asOf;
  return asOf < lastReport.asOf || (asOf === lastReport.asOf && hasReportedEnd);
}

/** Whether the timer has a time left that a report can be compared with. */
function hasPosition(state: State): boolean {
  return state.status !== 'idle' && state.duration < Infinity && !awaitsServerTime(state);
}

function mustTake(state: State, { status, asOf }: Report, timeLeft: number): boolean {
  const rise = timeLeft - timeLeftOf(state);
  if (timeLeft <= 0 && state.finish === 'ahead') return true;
  if (timeLeft <= 0 && state.finish === 'next-turn') return state.status === 'paused';
  if (state.status === 'finished' && timeLeft <= 0) return false;
  if (rise < -EPSILON || (status === 'paused') !== (state.status === 'paused')) return true;
  if (status === 'paused') return rise > EPSILON;

  // An old report says too much as well, but it has the same end as the last one predicted.
  const predictedEnd = state.identity.lastReport?.endsAt ?? -Infinity;
  return rise > LATENCY && (asOf ?? Infinity) + timeLeft > predictedEnd + LATENCY;
}

/** No threshold above the report fires. With no time left, the finish waits for the next turn. */
function join(state: State, settings: Settings, report: Report, timeLeft: number): Step {
  const length = state.duration < Infinity ? state.duration : 0;
  const fresh = changed(state, { duration: length, finish: 'ahead' });
  const isPaused = report.status === 'paused';
  const waitsToFinish = timeLeft <= 0;
  return emitState(
    changed(positioned(fresh, settings, report, timeLeft), {
      status: isPaused && !waitsToFinish ? 'paused' : 'running',
      pending: isPaused && waitsToFinish && settings.overtime ? 'stop' : null,
      lastReportedTimeLeft: timeLeft,
    }),
  );
}

function positioned(
  state: State,
  settings: Settings,
  report: Pick<Report, 'duration'>,
  timeLeft: number,
): State {
  const duration = Math.max(report.duration ?? state.duration, timeLeft);
  const resized = changed(state, { settings: { ...settings, duration }, duration, pending: null });
  return movedTo(duration - timeLeft, resized);
}

function remembering({ status, timeLeft, asOf }: Report, state: State): State {
  const endsAt = status === 'running' && asOf !== null ? asOf + timeLeft : null;
  const lastReport = asOf === null ? null : { asOf, endsAt };
  return changed(state, { identity: { ...state.identity, lastReport } });
}

/** The timer's settings, with no date. A new timer gets the defaults of `set`. */
function plainSettings({ settings }: State): Settings {
  const ticks = isConfigured(settings) ? settings : DEFAULT_TICKS;
  const align = settings.duration === Infinity ? DEFAULT_TICKS.align : ticks.align;
  return { ...settings, ...ticks, align, until: null, since: null };
}
