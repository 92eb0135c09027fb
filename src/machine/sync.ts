// How a timer is corrected by a report from its owner, such as a server. docs/server-timers.md and
// docs/reference.md describe these rules.

import type { Report } from './command.js';
import { movedTo } from './positions.js';
import { awaitsServerTime } from './server-time.js';
import { DEFAULT_TICKS, isConfigured, type Settings } from './settings.js';
import { changed, type LastReport, type State } from './state.js';
import { emitState, withoutEvents, type Step } from './step.js';
import { EPSILON, timeLeftOf } from './timeline.js';
import { set } from './user-commands.js';
import { finishNow } from './wake.js';

/** A message that took time to arrive says too much, so a rise of up to this is put down to that. */
export const LATENCY = 1000;

/** A report with no more time left than this may be only late, and does not show that a finish was wrong. */
const SLOWEST_LINK = 15_000;

/** Makes the timer agree with a report. It corrects the current run, and begins no new one. */
export function sync(before: State, report: Report): Step {
  const settings = plainSettings(before);
  const aged = report.timeLeft - ageOf(report, before);
  const timeLeft = settings.overtime ? aged : Math.max(0, aged);
  if (isOld(report, before, timeLeft)) return withoutEvents(before);

  const state = remembering(report, before);
  if (report.status === 'idle') return set(state, { ...settings, duration: timeLeft });
  if (!hasPosition(before)) return join(state, settings, report, timeLeft);
  if (!mustTake(before, report, timeLeft))
    return setLength(agreeing(report, before), report.duration);

  const rise = timeLeft - timeLeftOf(before);
  // Thresholds that have fired stay fired through a rise that may be only latency.
  const firedDownTo = Math.min(timeLeftOf(before), before.firedDownTo ?? Infinity);
  const moved = changed(positioned(state, settings, report, timeLeft), {
    status: report.status,
    firedDownTo: rise > LATENCY ? null : firedDownTo,
  });
  return moved.finish === 'next-turn' ? finishNow(moved) : emitState(moved);
}

/** Makes the run a plain duration of this length, if that holds its time left. The time left stays. */
export function setLength(state: State, length: number | null): Step {
  const timeLeft = timeLeftOf(state);
  const duration = length !== null && length >= timeLeft ? length : state.duration;
  if (duration === state.duration && state.settings.until === null) return withoutEvents(state);
  const resized = positioned(state, plainSettings(state), { duration }, timeLeft);
  return emitState(changed(resized, { firedDownTo: state.firedDownTo }));
}

/** Whether a report puts the end later than the last one did, by more than latency can explain. */
export function endsLater({ asOf, timeLeft }: Report, last: LastReport | null): boolean {
  return (asOf ?? Infinity) + timeLeft > (last?.endsAt ?? -Infinity) + LATENCY;
}

/** How long a running report has been on this device. */
function ageOf({ status, receivedAt }: Report, { date, server }: State): number {
  const deviceTime = date - (server?.offset ?? 0);
  return status === 'running' && receivedAt !== null ? Math.max(0, deviceTime - receivedAt) : 0;
}

function isOld({ asOf }: Report, state: State, timeLeft: number): boolean {
  const last = state.identity.lastReport;
  if (asOf === null || last === null) return false;
  // Reports from one millisecond apply as they arrive, but another tab may be further through them.
  const endsOrReopens = timeLeft <= 0 !== (state.finish === 'emitted');
  return asOf < last.asOf || (asOf === last.asOf && last.isFromStorage === true && endsOrReopens);
}

/** Whether the timer has a time left that a report can be compared with. */
function hasPosition(state: State): boolean {
  return state.status !== 'idle' && state.duration < Infinity && !awaitsServerTime(state);
}

function mustTake(state: State, report: Report, timeLeft: number): boolean {
  const { status, asOf } = report;
  const rise = timeLeft - timeLeftOf(state);
  if (timeLeft <= 0 && state.finish === 'ahead') return true;
  if (timeLeft <= 0 && state.finish === 'next-turn') return state.status === 'paused';
  if (state.status === 'finished' && timeLeft <= 0) return false;
  if (rise < -EPSILON || (status === 'paused') !== (state.status === 'paused')) return true;
  if (status === 'paused') return rise > EPSILON;

  // The device's clock may have been changed, so a new report is believed over what that clock says.
  const last = state.identity.lastReport;
  const isBelieved = last?.isAgedByDevice === true && (asOf ?? -Infinity) > last.asOf;
  if (isBelieved && rise > (state.finish === 'emitted' ? SLOWEST_LINK : EPSILON)) return true;
  // An old report says too much as well, but it has the same end as the last one predicted.
  return rise > LATENCY && endsLater(report, last);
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
      lastCheckedTimeLeft: timeLeft,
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

function remembering(report: Report, state: State): State {
  const { status, timeLeft, asOf } = report;
  if (asOf === null) return withLastReport(null, state);
  const endsAt = status === 'running' ? asOf + timeLeft : null;
  return withLastReport({ asOf, endsAt, isAgedByDevice: ageOf(report, state) > LATENCY }, state);
}

/** Keeps the last report's prediction, and records the new `asOf`, so that older reports are ignored. */
function agreeing(report: Report, state: State): State {
  const last = state.identity.lastReport;
  if (!last) return remembering(report, state);
  const { asOf } = report;
  if (asOf === null || asOf === last.asOf) return state;
  return withLastReport({ asOf, endsAt: last.endsAt }, state);
}

function withLastReport(lastReport: LastReport | null, state: State): State {
  return changed(state, { identity: { ...state.identity, lastReport } });
}

/** The timer's settings, with no date. A new timer gets the defaults of `set`. */
function plainSettings({ settings }: State): Settings {
  const ticks = isConfigured(settings) ? settings : DEFAULT_TICKS;
  const align = settings.duration === Infinity ? DEFAULT_TICKS.align : ticks.align;
  return { ...settings, ...ticks, align, until: null, since: null };
}
