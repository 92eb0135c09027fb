// What `persist` adds to the timer's state machine. Like the rest of it, these steps are pure.

import { advance } from '../machine/advance.js';
import type { UserCommand } from '../machine/command.js';
import { isStillAhead } from '../machine/server-time.js';
import { isConfigured } from '../machine/settings.js';
import { changed, isUnderWay, type State } from '../machine/state.js';
import { withoutEvents, type Step } from '../machine/step.js';
import { LATENCY } from '../machine/sync.js';
import { isFinishDue, timeLeftOf } from '../machine/timeline.js';
import { applyCommand } from '../machine/transition.js';
import { restore, stopOrReset } from '../machine/user-commands.js';
import { riseIdOf, type Entry } from './entry.js';
import type { EntryToApply } from './updates.js';

/** Opens a stored run. If the timer was on that run before, it does not repeat any threshold. */
export function openEntry(state: State, entry: Entry, previous: Entry | undefined): Step {
  const step = restored(state, entry, true);
  const isSameRun = previous !== undefined && riseIdOf(previous) === riseIdOf(entry);
  return isSameRun ? withThresholdsFrom(step, () => checkedDownTo(state, entry)) : step;
}

/** Applies what another tab stored, and emits the thresholds and the finish that this tab missed. */
export function applyEntry(state: State, { entry, previous, emitsFinish }: EntryToApply): Step {
  if (!isConfigured(entry.run.settings)) {
    // A new run has been named, by a timer that has no settings yet.
    const renamed = changed(state, { identity: entry.identity });
    return stopOrReset(renamed, { type: 'reset', deferred: false });
  }
  if (emitsFinish && isMistakenFinish(state, entry, previous)) {
    const isOnThatRun = entry.id === previous.id;
    return isOnThatRun
      ? withoutEvents(state)
      : applyEntry(state, { entry, previous, emitsFinish: false });
  }
  const isSameRun = entry.identity.runId === previous.identity.runId;
  const own = isSameRun ? checkedDownTo(state, entry) : 0;
  // Moving to a shorter fresh run crosses no threshold.
  const length = Math.max(entry.run.duration, entry.run.settings.duration);
  // If the time left has risen since, the thresholds below that rise can be crossed again.
  const hasRisen = riseIdOf(entry) !== riseIdOf(previous) && !hasHadReportOfRise(state, entry);
  const step = withThresholdsFrom(restored(state, entry, false), (saved) =>
    hasRisen ? Math.max(saved, Math.min(own, length), entry.rise?.timeLeft ?? 0) : own,
  );
  return emitsFinish ? { ...step, events: [...step.events, { type: 'finish' }] } : step;
}

/** The step, with the thresholds that a running timer has crossed left for the next step to emit. */
export function withThresholdsPutOff(step: Step): Step {
  const crossed = step.events.find((event) => event.type === 'thresholds');
  if (!crossed || step.state.status !== 'running' || crossed.from <= crossed.to) return step;
  return {
    state: changed(step.state, { lastCheckedTimeLeft: crossed.from }),
    events: step.events.filter((event) => event !== crossed),
  };
}

/** Shows a command's state while the tab waits for updates. It emits no threshold and no finish. */
export function preview(state: State, command: UserCommand): Step {
  const step = applyWithoutFinishing(state, command);
  return { ...step, events: step.events.filter(({ type }) => type === 'state') };
}

/**
 * Applies a command in a tab that is being left, and so cannot wait to learn whether the run has
 * really ended. A command that would keep it from ending is dropped, and the next tab emits the finish.
 */
export function applyOnPageHide(state: State, command: UserCommand): Step {
  const hasEnded = isFinishDue(state) && !state.settings.overtime;
  const preventsEnd = command.type === 'stop' || command.type === 'addTime';
  return hasEnded && preventsEnd ? withoutEvents(state) : applyWithoutFinishing(state, command);
}

/** Undoes the previews: goes back to the state `before` them, and adds the time since. */
export function rollBack(present: State, before: State): Step {
  return withoutEvents(changed(advance(before, present), { handlersCalledAt: null }));
}

/** Whether another tab finished this run by the device's clock, and this tab has heard better. */
function isMistakenFinish(state: State, finish: Entry, previous: Entry): boolean {
  const { unconfirmedEnd } = finish.run;
  if (unconfirmedEnd !== null) return isStillAhead(unconfirmedEnd, state);
  const isUnconfirmed = finish.id === previous.id && finish.identity.lastReport?.isAgedByDevice;
  const own = state.identity.lastReport;
  return !!isUnconfirmed && own !== null && !own.isAgedByDevice && timeLeftOf(state) > LATENCY;
}

/** Every tab gets the server's reports, so another tab's rise may be one that this tab had too. */
function hasHadReportOfRise({ identity: own }: State, { rise, identity }: Entry): boolean {
  const riseAsOf = (rise ? rise.asOf : identity.lastReport?.asOf) ?? Infinity;
  return own.runId === identity.runId && own.lastReport !== null && own.lastReport.asOf >= riseAsOf;
}

function applyWithoutFinishing(state: State, command: UserCommand): Step {
  if (!isFinishDue(state)) return applyCommand(state, command);
  const step = applyCommand(changed(state, { finish: 'emitted' }), command);
  const isStillDue = step.state.finish === 'emitted' && isUnderWay(step.state);
  return isStillDue ? { ...step, state: changed(step.state, { finish: 'ahead' }) } : step;
}

/**
 * Only opening makes a run count as aged by the device. If every update did, a tab on a slow link
 * would believe each of its late reports, and the other tabs would correct it, for ever.
 */
function restored(state: State, { run, savedAt, identity }: Entry, isOpening: boolean): Step {
  const step = restore(state, run, savedAt);
  const last = identity.lastReport;
  const isAgedByDevice = (isOpening && run.finish !== 'emitted') || last?.isAgedByDevice === true;
  const lastReport = last && { ...last, isFromStorage: true, isAgedByDevice };
  return { ...step, state: changed(step.state, { identity: { ...identity, lastReport } }) };
}

/** The time left down to which this tab has emitted thresholds. */
function checkedDownTo(state: State, { run }: Entry): number {
  return isUnderWay(state) && run.status !== 'idle' ? state.lastCheckedTimeLeft : 0;
}

function withThresholdsFrom({ state, events }: Step, from: (saved: number) => number): Step {
  return {
    state,
    events: events.map((event) =>
      event.type === 'thresholds' ? { ...event, from: from(event.from) } : event,
    ),
  };
}
