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
import { isWaitingForData, type State } from '../machine/state.js';
import type { EntryStore } from './entry-store.js';
import type { FinishToClaim } from './finish-once.js';
import { emitsFinish } from './next-entry.js';
import { mayHaveHadEffect, openWithData, passedSeries } from './opening.js';
import { applyEntry, withThresholdsPutOff } from './steps.js';
import type { Tab } from './tab.js';
import type { FinishId, Update } from './updates.js';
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
  readonly #engine: EngineApi;
  readonly #store: EntryStore;
  readonly #tab: Tab;
  readonly #freezes: FreezeDetector;
  /** The wait for updates, while there is one. */
  #wait: { readonly delayed: DelayedCommands; readonly timer: Subscription } | undefined;
  #isPageHidden = false;
  /** The series of the latest `runId` in this tab's data, which may be behind the shared run. */
  #seriesOfData: string | undefined;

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
    if (command.type === 'followData' && this.#isForPassedRun(command, machine)) return;
    this.#interceptUser(command, machine);
    if (overrulesClock(command)) this.#freezes.noteReport(machine.state);
    const namesRun = command.type === 'followData' && command.runId !== null;
    if (namesRun) this.#seriesOfData = this.#store.position?.command.series;
    if (this.#isPageHidden) this.#store.writeUnwritten(machine.state);
  }

  adjustWait(timeUntilWake: number, machine: Machine): number {
    if (this.#wait) return Infinity;
    this.#freezes.noteAwake(this.#engine.clock.now(), true);
    const { now } = machine.state;
    return this.#freezes.planWait(now, timeUntilWake, timeUntilThresholdOrFinish(machine));
  }

  /** If so, the tab only catches up with the shared run. */
  #isForPassedRun({ runId }: FollowData, machine: Machine): boolean {
    const { state } = machine;
    const series = this.#seriesOfData;
    if (runId === null || !series || !this.#store.position || isWaitingForData(state)) return false;
    const { command } = this.#store.readUpdate(state).position;
    const passed =
      runId === command.identity.runId ? undefined : passedSeries(command, series, runId);
    if (!passed) return false;
    this.#seriesOfData = passed;
    this.#updateOrWait(machine, false);
    return true;
  }

  #interceptInternal(command: InternalCommand, machine: Machine): void {
    const { state } = machine;
    const precedesUserCommand = command.type === 'catchUp';
    // The run that the timer is on is about to be replaced, so it must emit nothing more.
    if (isWaitingForData(state) || (precedesUserCommand && opensRun(command.before, state))) return;

    const isDue = this.#isDue(machine);
    if (isDue || precedesUserCommand) this.#updateOrWait(machine, isDue);
    if (!this.#wait) this.#applyAndWrite(command, machine);
  }

  #interceptUser(command: UserCommand, machine: Machine): void {
    const { state } = machine;
    if (opensRun(command, state)) {
      this.#stopWaiting()?.undo(machine);
      const finish = openWithData(machine, this.#store, command as FollowData);
      if (finish) this.#noteFinish(finish, command, machine.state);
    } else if (makesDataUnknown(command, state)) {
      // That concerns this tab alone, so it is not written.
      this.#store.writeUnwritten(state);
      this.#stopWaiting()?.storeNow(this.#store, state);
      machine.apply(command);
    } else if (this.#wait) {
      this.#wait.delayed.add(command, machine);
      if (this.#isPageHidden) this.#wait.delayed.storeNow(this.#store, state);
    } else {
      // A timer that is waiting for data ignores updates, and the next entry must build on them.
      if (isWaitingForData(state)) this.#store.open(state);
      this.#applyAndWrite(command, machine);
    }
  }

  #applyAndWrite(command: UserCommand | InternalCommand, machine: Machine): void {
    const before = machine.state;
    const step = machine.apply(command);
    if (!isInternal(command) && (step.events.length > 0 || mayHaveHadEffect(step.state))) {
      const entry = this.#store.writeCommand(before, step);
      if (emitsFinish(step)) this.#noteFinish(entry, command, step.state);
    } else if (emitsFinish(step)) {
      this.finishes$.next(this.#store.writeFinish(step.state));
    }
  }

  /** If a report in a backlog finished the run, another tab may have claimed that finish long ago. */
  #noteFinish(finish: FinishId, command: UserCommand, state: State): void {
    if (overrulesClock(command)) this.#freezes.noteReport(state);
    const mayBeStale = overrulesClock(command) && this.#freezes.isReportLate;
    this.finishes$.next({ ...finish, mayBeStale });
  }

  /** Whether a threshold or the finish is due. It also notes that the tab is awake. */
  #isDue(machine: Machine): boolean {
    this.#freezes.noteAwake(machine.state.now, machine.state.status === 'running');
    return isThresholdOrFinishDue(machine);
  }

  #updateOrWait(machine: Machine, isDue: boolean): void {
    if (this.#wait) return;
    const mayBeStale = isDue && this.#freezes.mayBeStale(machine.state.now);
    const update = this.#store.readUpdate(machine.state);
    if (!mayBeStale && !mayBeFirstOfBacklog(update, machine)) return this.#apply(update, machine);

    const delayed = new DelayedCommands(machine.state);
    this.#wait = { delayed, timer: this.#tab.waitForUpdates(() => this.#afterWait(delayed)) };
  }

  /**
   * Applies the updates, emits whatever is still due, and then applies the delayed commands. Reports
   * from a server come before what is due, since they may show that it is not.
   */
  #afterWait(delayed: DelayedCommands): void {
    this.#stopWaiting();
    const commands = delayed.unstored;
    const firstOther = commands.findIndex((command) => !overrulesClock(command));
    const reports = commands.splice(0, firstOther < 0 ? commands.length : firstOther);
    this.#engine.applyDirectly((machine) => {
      delayed.undo(machine);
      this.#apply(this.#store.readUpdate(machine.state), machine, reports.length > 0);
      for (const report of reports) this.#applyAndWrite(report, machine);
      this.#applyAndWrite({ type: 'wake' }, machine);
    });
    for (const command of commands) this.#engine.send(command);
  }

  #apply(update: Update, machine: Machine, putsOffThresholds = false): void {
    this.#store.moveTo(update.position);
    for (const toApply of update.entries) {
      const step = (state: State) => {
        const applied = applyEntry(state, toApply);
        return putsOffThresholds ? withThresholdsPutOff(applied) : applied;
      };
      machine.apply({ type: 'applyStep', step });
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
}

function isInternal(command: UserCommand | InternalCommand): command is InternalCommand {
  return ['wake', 'catchUp', 'handlersReturned', 'checkThresholds'].includes(command.type);
}

/** Whether this is a hook's data that comes when there was none, or that names another run. */
function opensRun(command: UserCommand, state: State): boolean {
  if (command.type !== 'followData') return false;
  const { runId } = state.identity;
  return isWaitingForData(state) || (command.runId ?? runId) !== runId;
}

function makesDataUnknown(command: UserCommand, state: State): boolean {
  return command.type === 'followData' && isWaitingForData(command.step(state, false).state);
}
