// Keeps one timer in step with storage. docs/architecture.md has the protocol, with a diagram.
//
//   command, threshold or finish
//        |
//        v
//   read storage --- may be stale? --yes--> wait 250 ms, previewing any commands
//        | no                                     |
//        v                                        v
//   apply other tabs' entries <---------- read storage again
//        |
//        v
//   apply it, if it still has an effect ---> write the command or the finish
//
// A tick neither reads nor writes.

import { Subject, type Subscription } from 'rxjs';
import type { EngineApi, Interceptor, Machine } from '../engine/engine-api.js';
import {
  overrulesClock,
  type FollowData,
  type InternalCommand,
  type UserCommand,
} from '../machine/command.js';
import { isInFirstWait } from '../machine/server-time.js';
import { changed, isWaitingForData, type RunId, type State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import type { EntryStore } from './entry-store.js';
import type { Entry } from './entry.js';
import type { FinishToClaim } from './finish-once.js';
import { emitsFinish, seriesAfter } from './next-entry.js';
import { applyEntry, openEntry, rollBack, withThresholdsPutOff } from './steps.js';
import { UPDATE_DELAY, type Tab } from './tab.js';
import type { Update } from './updates.js';
import {
  DelayedCommands,
  FreezeDetector,
  isThresholdOrFinishDue,
  mayBeFirstOfBacklog,
  timeUntilThresholdOrFinish,
} from './waiting.js';

/** Reads storage before a timer's commands, and writes it after them. */
export class StorageInterceptor implements Interceptor {
  /** Emits each finish that this tab causes or learns of. */
  readonly finishes$ = new Subject<FinishToClaim>();
  readonly #store: EntryStore;
  readonly #engine: EngineApi;
  readonly #tab: Tab;
  readonly #freezes: FreezeDetector;
  /** The wait for updates, while there is one. */
  #wait: { readonly delayed: DelayedCommands; readonly timer: Subscription } | undefined;
  #isPageHidden = false;
  /** The series of the latest `runId` in this tab's data, which may be behind the shared run. */
  #seriesOfData: string | undefined;
  /** It includes the unknown difference between the clock of the reports and this one. */
  #leastReportDelay = Infinity;

  constructor(engine: EngineApi, store: EntryStore, tab: Tab) {
    this.#engine = engine;
    this.#store = store;
    this.#tab = tab;
    this.#freezes = new FreezeDetector(engine.clock);
  }

  /** For when storage may have changed. */
  checkStorage(): void {
    this.#engine.applyDirectly((machine) => {
      if (!isWaitingForData(machine.state)) this.#updateOrWait(machine, this.#isDue(machine));
    });
  }

  /** A wait may now never end, so until `onPageShow` delayed commands are stored at once. */
  onPageHide(): void {
    this.#isPageHidden = true;
    this.#store.writeUnwritten(this.#engine.read());
    this.#wait?.delayed.storeNow(this.#store, this.#engine.read());
  }

  onPageShow(): void {
    this.#isPageHidden = false;
    this.checkStorage();
  }

  /** Stops intercepting. Any delayed commands then apply to this timer alone. */
  detach(): void {
    this.#store.writeUnwritten(this.#engine.read());
    const delayed = this.#stopWaiting();
    this.#engine.interceptor = undefined;
    this.#engine.applyDirectly((machine) => delayed?.undo(machine));
    for (const command of delayed?.all ?? []) this.#engine.send(command);
  }

  intercept(command: UserCommand | InternalCommand, machine: Machine): void {
    if (!isInFirstWait(machine.state)) this.#store.writeUnwritten(machine.state);
    if (isInternal(command)) return this.#interceptInternal(command, machine);

    if (command.type === 'followData') {
      this.#interceptData(command, machine);
    } else {
      // A timer that is waiting for data ignores updates, and the next entry must build on them.
      if (isWaitingForData(machine.state)) this.#store.open(machine.state);
      this.#applyOrDelay(command, machine);
    }
    if (overrulesClock(command)) this.#isReportLate(machine.state);
    if (this.#isPageHidden) this.#store.writeUnwritten(machine.state);
  }

  adjustWait(timeUntilWake: number, machine: Machine): number {
    if (this.#wait) return Infinity;
    this.#freezes.noteAwake(this.#engine.clock.now(), true);
    const { now } = machine.state;
    return this.#freezes.planWait(now, timeUntilWake, timeUntilThresholdOrFinish(machine));
  }

  #interceptInternal(command: InternalCommand, machine: Machine): void {
    // A run that is about to be replaced must emit nothing more.
    const isReplaced = command.type === 'catchUp' && opensRun(command.before, machine.state);
    if (isReplaced || isWaitingForData(machine.state)) return;
    const isDue = this.#isDue(machine);
    if (isDue || command.type === 'catchUp') this.#updateOrWait(machine, isDue);
    if (!this.#wait) this.#applyAndWrite(command, machine);
  }

  #applyOrDelay(command: UserCommand, machine: Machine): void {
    if (!this.#wait) return this.#applyAndWrite(command, machine);
    const { state } = machine;
    this.#wait.delayed.add(command, machine);
    if (this.#isPageHidden) this.#wait.delayed.storeNow(this.#store, state);
  }

  #applyAndWrite(command: UserCommand | InternalCommand, machine: Machine): void {
    const before = machine.state;
    const step = machine.apply(command);
    if (!isInternal(command) && (step.events.length > 0 || mayHaveHadEffect(step.state))) {
      this.#writeCommand(command, before, step);
    } else if (emitsFinish(step)) {
      this.finishes$.next(this.#store.writeFinish(step.state));
    }
  }

  #writeCommand(command: UserCommand, before: State, step: Step): void {
    const entry = this.#store.writeCommand(before, step);
    if (!emitsFinish(step)) return;
    // If a report in a backlog finished the run, another tab may have claimed that finish long ago.
    const mayBeStale = overrulesClock(command) && this.#isReportLate(step.state);
    this.finishes$.next({ ...entry, mayBeStale });
  }

  #updateOrWait(machine: Machine, isDue: boolean): void {
    if (this.#wait) return;
    const mayBeStale = isDue && this.#freezes.mayBeStale(machine.state.now);
    const update = this.#store.readUpdate(machine.state);
    if (!mayBeStale && !mayBeFirstOfBacklog(update, machine))
      return this.#applyUpdate(update, machine);

    const delayed = new DelayedCommands(machine.state);
    this.#wait = { delayed, timer: this.#tab.waitForUpdates(() => this.#afterWait(delayed)) };
  }

  #applyUpdate(update: Update, machine: Machine, adjust = (step: Step) => step): void {
    this.#store.moveTo(update.position);
    for (const toApply of update.entries) {
      machine.apply({ type: 'applyStep', step: (state) => adjust(applyEntry(state, toApply)) });
    }
    for (const finish of update.finishes) this.finishes$.next(finish);
  }

  #stopWaiting(): DelayedCommands | undefined {
    const wait = this.#wait;
    this.#wait = undefined;
    wait?.timer.unsubscribe();
    this.#freezes.reset();
    return wait?.delayed;
  }

  /** Whether a threshold or the finish is due. It also notes that the tab is awake. */
  #isDue(machine: Machine): boolean {
    this.#freezes.noteAwake(machine.state.now, machine.state.status === 'running');
    return isThresholdOrFinishDue(machine);
  }

  /**
   * Applies the updates, emits whatever is still due, and then applies the delayed commands. Reports
   * come before what is due, since they may show that it is not.
   */
  #afterWait(delayed: DelayedCommands): void {
    this.#stopWaiting();
    const commands = delayed.unstored;
    const firstOther = commands.findIndex((command) => !overrulesClock(command));
    const reports = commands.splice(0, firstOther < 0 ? commands.length : firstOther);
    this.#engine.applyDirectly((machine) => {
      delayed.undo(machine);
      const update = this.#store.readUpdate(machine.state);
      this.#applyUpdate(update, machine, reports.length > 0 ? withThresholdsPutOff : undefined);
      for (const report of reports) this.#applyAndWrite(report, machine);
      this.#applyAndWrite({ type: 'wake' }, machine);
    });
    for (const command of commands) this.#engine.send(command);
  }

  #interceptData(command: FollowData, machine: Machine): void {
    const { state } = machine;
    if (this.#catchesUpWithPassedRun(command, machine)) return;
    if (opensRun(command, state)) {
      this.#stopWaiting()?.undo(machine);
      this.#openWithData(command, machine);
    } else if (isWaitingForData(command.step(state, false).state)) {
      // Data that becomes unknown concerns this tab alone, so it is not written.
      this.#store.writeUnwritten(state);
      this.#stopWaiting()?.storeNow(this.#store, state);
      machine.apply(command);
    } else {
      this.#applyOrDelay(command, machine);
    }
    if (command.runId !== null) this.#seriesOfData = this.#store.position?.command.series;
  }

  /** The data is applied to the stored run before that is shown, so a run it replaces emits nothing. */
  #openWithData(command: FollowData, machine: Machine): void {
    const previous = this.#store.position?.command;
    const entry = this.#store.open(machine.state);
    const outcomeFor = (state: State) => applyDataToEntry(state, command, entry, previous);

    const { before, step, keepsStoredRun } = outcomeFor(machine.state);
    machine.apply({ type: 'applyStep', step: (state) => outcomeFor(state).step });
    if (isWaitingForData(step.state) || (keepsStoredRun && !mayHaveHadEffect(step.state))) return;
    this.#writeCommand(command, before, step);
  }

  /** A tab whose data is behind passes through runs that the others have left, and must begin none. */
  #catchesUpWithPassedRun({ runId }: FollowData, machine: Machine): boolean {
    const { state } = machine;
    const series = this.#seriesOfData;
    if (runId === null || !series || !this.#store.position || isWaitingForData(state)) return false;
    const { command } = this.#store.readUpdate(state).position;
    const passed = runId !== command.identity.runId && passedSeries(command, series, runId);
    if (!passed) return false;
    this.#seriesOfData = passed;
    this.#updateOrWait(machine, false);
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

function isInternal(command: UserCommand | InternalCommand): command is InternalCommand {
  return ['wake', 'catchUp', 'handlersReturned', 'checkThresholds'].includes(command.type);
}
