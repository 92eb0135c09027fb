// What storage must do for a timer whose app has data of its own: a hook's value and `runId`, or a
// server's reports. The idle timeout has neither, so its bundle does without this.

import type { Machine } from '../engine/engine-api.js';
import {
  overrulesClock,
  type FollowData,
  type InternalCommand,
  type UserCommand,
} from '../machine/command.js';
import { isInFirstWait } from '../machine/server-time.js';
import { changed, isWaitingForData, type RunId, type State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import type { Entry } from './entry.js';
import { emitsFinish, seriesAfter } from './next-entry.js';
import { openEntry, rollBack, withThresholdsPutOff } from './steps.js';
import { StorageInterceptor } from './storage-interceptor.js';
import { UPDATE_DELAY } from './tab.js';

/** A storage interceptor that also knows `followData` and `sync`. */
export class DataInterceptor extends StorageInterceptor {
  /** The series of the latest `runId` in this tab's data, which may be behind the shared run. */
  #seriesOfData: string | undefined;
  /** It includes the unknown difference between the clock of the reports and this one. */
  #leastReportDelay = Infinity;

  protected override interceptInternal(command: InternalCommand, machine: Machine): void {
    // The run that the timer is on is about to be replaced, so it must emit nothing more.
    const isReplaced = command.type === 'catchUp' && opensRun(command.before, machine.state);
    if (!isReplaced) super.interceptInternal(command, machine);
  }

  protected override interceptUser(command: UserCommand, machine: Machine): void {
    if (command.type === 'followData') this.#interceptData(command, machine);
    else this.#interceptCommand(command, machine);
    if (overrulesClock(command)) this.#isReportLate(machine.state);
  }

  /** Reports come before what is due, since they may show that it is not. */
  protected override applyAfterWait(commands: UserCommand[], machine: Machine): void {
    const firstOther = commands.findIndex((command) => !overrulesClock(command));
    const reports = commands.splice(0, firstOther < 0 ? commands.length : firstOther);
    const update = this.store.readUpdate(machine.state);
    this.applyUpdate(update, machine, reports.length > 0 ? withThresholdsPutOff : undefined);
    for (const report of reports) this.applyAndWrite(report, machine);
  }

  /** If a report in a backlog finished the run, another tab may have claimed that finish long ago. */
  protected override noteFinish(finish: Entry, command: UserCommand, state: State): void {
    this.finishes$.next({
      ...finish,
      mayBeStale: overrulesClock(command) && this.#isReportLate(state),
    });
  }

  protected override mustWrite(step: Step): boolean {
    return super.mustWrite(step) || mayHaveHadEffect(step.state);
  }

  #interceptCommand(command: UserCommand, machine: Machine): void {
    // A timer that is waiting for data ignores updates, and the next entry must build on them.
    if (isWaitingForData(machine.state)) this.store.open(machine.state);
    super.interceptUser(command, machine);
  }

  #interceptData(command: FollowData, machine: Machine): void {
    const { state } = machine;
    if (this.#catchesUpWithPassedRun(command, machine)) return;
    if (opensRun(command, state)) {
      this.stopWaiting()?.undo(machine);
      this.#openWithData(command, machine);
    } else if (isWaitingForData(command.step(state, false).state)) {
      // Data that becomes unknown concerns this tab alone, so it is not written.
      this.store.writeUnwritten(state);
      this.stopWaiting()?.storeNow(this.store, state);
      machine.apply(command);
    } else {
      super.interceptUser(command, machine);
    }
    if (command.runId !== null) this.#seriesOfData = this.store.position?.command.series;
  }

  /** The data is applied to the stored run before that is shown, so a run it replaces emits nothing. */
  #openWithData(command: FollowData, machine: Machine): void {
    const previous = this.store.position?.command;
    const entry = this.store.open(machine.state);
    const outcomeFor = (state: State) => applyDataToEntry(state, command, entry, previous);

    const { before, step, keepsStoredRun } = outcomeFor(machine.state);
    machine.apply({ type: 'applyStep', step: (state) => outcomeFor(state).step });
    if (isWaitingForData(step.state) || (keepsStoredRun && !mayHaveHadEffect(step.state))) return;
    const written = this.store.writeCommand(before, step);
    if (emitsFinish(step)) this.noteFinish(written, command, step.state);
  }

  /** A tab whose data is behind passes through runs that the others have left, and must begin none. */
  #catchesUpWithPassedRun({ runId }: FollowData, machine: Machine): boolean {
    const { state } = machine;
    const series = this.#seriesOfData;
    if (runId === null || !series || !this.store.position || isWaitingForData(state)) return false;
    const { command } = this.store.readUpdate(state).position;
    const passed = runId !== command.identity.runId && passedSeries(command, series, runId);
    if (!passed) return false;
    this.#seriesOfData = passed;
    this.updateOrWait(machine, false);
    return true;
  }

  /** Notes the latest report, and returns whether it took much longer to arrive than the quickest. */
  #isReportLate({ now, identity: { lastReport } }: State): boolean {
    if (!lastReport) return false;
    const delay = now - lastReport.asOf;
    this.#leastReportDelay = Math.min(delay, this.#leastReportDelay);
    return delay > this.#leastReportDelay + UPDATE_DELAY;
  }
}

/** Whether this is a hook's data that comes when there was none, or that names another run. */
function opensRun(command: UserCommand, state: State): boolean {
  if (command.type !== 'followData') return false;
  const { runId } = state.identity;
  return isWaitingForData(state) || (command.runId ?? runId) !== runId;
}

function applyDataToEntry(
  state: State,
  command: FollowData,
  entry: Entry | undefined,
  previous: Entry | undefined,
): { before: State; step: Step; keepsStoredRun: boolean } {
  const isFromStorage = isWaitingForData(state);
  if (!entry)
    return { before: state, step: command.step(state, isFromStorage), keepsStoredRun: false };

  const { interruptedRun } = state.identity;
  const own = interruptedRun ? rollBack(state, interruptedRun).state : state;
  const opened = openEntry(own, entry, previous);
  const followed = command.step(opened.state, isFromStorage);
  if (followed.events.length === 0) {
    return {
      before: opened.state,
      step: { ...opened, state: followed.state },
      keepsStoredRun: true,
    };
  }
  // The opening is not emitted, so a run that goes on has yet to cross the thresholds that it missed.
  const missed = opened.events.find((event) => event.type === 'thresholds');
  const before = changed(opened.state, { lastReportedTimeLeft: missed?.from ?? 0 });
  return { before, step: command.step(before, isFromStorage), keepsStoredRun: false };
}

/**
 * Whether a command that changed nothing may turn out to have begun a run. That depends on whether a
 * finished deadline is past, which only the server's first answer will show.
 */
function mayHaveHadEffect(state: State): boolean {
  return state.finish === 'emitted' && isInFirstWait(state);
}

/** The series of a `runId` that the shared run has been on and left, since it was on `series`. */
function passedSeries({ dropped }: Entry, series: string, runId: RunId): string | undefined {
  const since = dropped.includes(series) ? dropped.slice(dropped.indexOf(series)) : [];
  return since.map((earlier) => seriesAfter(earlier, runId)).find((next) => dropped.includes(next));
}
