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
//   apply it, if it still has an effect ---> write an entry
//
// A tick neither reads nor writes.

import type { Subscription } from 'rxjs';
import type { Engine } from '../engine/engine.js';
import type { Interceptor, Machine } from '../engine/interceptor.js';
import {
  overrulesClock,
  type FollowData,
  type InternalCommand,
  type UserCommand,
} from '../machine/command.js';
import { isInFirstWait } from '../machine/server-time.js';
import { isWaitingForData, type RunId, type State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import type { Entry, ReplacedRun } from './entry.js';
import { newId, type EntryStore } from './entry-store.js';
import type { FinishOnce } from './finish-once.js';
import { emitsFinish } from './next-entry.js';
import { movesToUnseenRun, opensRun, openWithData, passedSeries, returnTo } from './opening.js';
import { applyEntry, withThresholdsPutOff } from './steps.js';
import { UPDATE_DELAY, type Tab } from './tab.js';
import type { FinishId, Update } from './updates.js';
import {
  DelayedCommands,
  FreezeDetector,
  isThresholdOrFinishDue,
  mayBeFollowedByMore,
  timeUntilThresholdOrFinish,
} from './waiting.js';

/** Reads storage before a timer's commands, and writes it after them. */
export class StorageInterceptor implements Interceptor {
  readonly #store: EntryStore;
  readonly #engine: Engine;
  readonly #tab: Tab;
  readonly #finishOnce: FinishOnce;
  readonly #freezes: FreezeDetector;
  /** The wait for updates, while there is one. */
  #wait: { readonly delayed: DelayedCommands; readonly timer: Subscription } | undefined;
  #isPageHidden = false;
  /** The series of the latest `runId` in this tab's data, which may be behind the shared run. */
  #seriesOfData: string | undefined;
  /** It includes the unknown difference between the clock of the reports and this one. */
  #leastReportDelay = Infinity;

  constructor(engine: Engine, store: EntryStore, tab: Tab, finishOnce: FinishOnce) {
    this.#engine = engine;
    this.#store = store;
    this.#tab = tab;
    this.#finishOnce = finishOnce;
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
    this.#storeAllNow(this.#engine.read());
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
      this.#writeOutcome(command, before, step);
    } else if (emitsFinish(step)) {
      this.#claim(this.#store.writeFinish(step.state), step.state);
    }
  }

  #writeOutcome(command: UserCommand, before: State, step: Step): void {
    const entry = this.#store.writeOutcome(before, step);
    if (!emitsFinish(step)) return;
    // If a report that was held up finished the run, another tab may have claimed that finish long ago.
    const mayBeStale = overrulesClock(command) && this.#isReportLate(step.state);
    this.#claim(entry, step.state, mayBeStale);
  }

  #updateOrWait(machine: Machine, isDue: boolean): void {
    if (this.#wait) return;
    const mayBeStale = isDue && this.#freezes.mayBeStale(machine.state.now);
    const update = this.#store.readUpdate(machine.state);
    if (!mayBeStale && !mayBeFollowedByMore(update, machine))
      return this.#applyUpdate(update, machine);

    const delayed = new DelayedCommands(machine.state);
    this.#wait = { delayed, timer: this.#tab.waitForUpdates(() => this.#afterWait(delayed)) };
  }

  #applyUpdate(update: Update, machine: Machine, adjust = (step: Step) => step): void {
    this.#store.moveTo(update.position);
    const steps = update.entries.map((toApply) =>
      machine.apply({ type: 'applyStep', step: (state) => adjust(applyEntry(state, toApply)) }),
    );
    // A tab does not claim a finish that it knows to have been a mistake.
    if (!steps.some(emitsFinish)) return;
    for (const finish of update.finishes) this.#claim(finish, machine.state);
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
      this.#open(command, machine);
    } else if (isWaitingForData(command.step(state, false).state)) {
      // Data that becomes unknown concerns this tab alone, so it is not written.
      this.#storeAllNow(state);
      this.#stopWaiting();
      machine.apply(command);
    } else {
      this.#applyOrDelay(command, machine);
    }
    if (command.runId !== null) this.#seriesOfData = this.#store.position?.entry.series;
  }

  /** A tab whose data is behind passes through runs that the others have left, and must begin none. */
  #catchesUpWithPassedRun({ runId, givenRunId }: FollowData, machine: Machine): boolean {
    const { state } = machine;
    const followsOtherTabs = givenRunId === null && !isWaitingForData(state);
    if (runId === null || !followsOtherTabs || !this.#seriesOfData || !this.#store.position)
      return false;
    const { entry } = this.#store.readUpdate(state).position;
    const passed = runId !== entry.identity.runId && passedSeries(entry, this.#seriesOfData, runId);
    if (!passed) return false;
    this.#seriesOfData = passed;
    this.#updateOrWait(machine, false);
    return true;
  }

  #open(command: FollowData, machine: Machine): void {
    const { state } = machine;
    const { givenRunId } = command;
    const known = this.#store.position;
    const entry = this.#store.open(state, givenRunId);
    if (entry && givenRunId !== null && givenRunId !== entry.identity.runId) {
      return this.#openBeside(entry, givenRunId, command, machine);
    }

    const position = this.#store.position;
    const isUnchanged =
      known?.entry.id === position?.entry.id && known?.finishesSeen === position?.finishesSeen;
    const stored = entry && { entry, previous: known?.entry, isUnchanged };
    const { before, step, keepsStoredRun } = openWithData(state, command, stored);
    machine.apply({ type: 'applyStep', step: (now) => openWithData(now, command, stored).step });
    if (isWaitingForData(step.state)) return;
    if (!keepsStoredRun || mayHaveHadEffect(step.state)) this.#writeOutcome(command, before, step);

    // The other tabs got to this run first, and have finished it.
    const isOver = entry?.run.finish === 'emitted' && step.state.finish === 'emitted';
    if (isOver && movesToUnseenRun(state, command)) {
      machine.apply({
        type: 'applyStep',
        step: (now) => ({ state: now, events: [{ type: 'finish' }] }),
      });
      this.#claim(entry, step.state, true);
    }
  }

  /**
   * For a hook whose reports are of another run than the stored one. Its run takes that one's place,
   * unless it is an earlier run which is over, or which this tab is only passing through.
   */
  #openBeside(stored: Entry, runId: RunId, command: FollowData, machine: Machine): void {
    const before = machine.state;
    const passed = passedSeries(stored, this.#seriesOfData, runId);
    const previous =
      !passed && stored.previous?.runId === runId ? this.#withClaims(stored.previous) : undefined;
    const step = machine.apply(
      previous ? { type: 'applyStep', step: (now) => returnTo(now, command, previous) } : command,
    );
    const { state } = step;
    if (isWaitingForData(state)) return;

    const isOver = state.finish === 'emitted' || (previous && state.finish === 'next-turn');
    if (passed) this.#store.stayBehind(state, { series: passed, finishes: 0 });
    else if (isOver) this.#store.stayBehind(state, previous ?? { series: newId(), finishes: 0 });
    // If the previous run has finished and this report has not, its id is being used again.
    else this.#store.writeOutcome(before, step, previous?.hasFinished ? undefined : previous);
  }

  /** A tab that stayed on a run after it was replaced could store nothing but its claim of the finish. */
  #withClaims(run: ReplacedRun): ReplacedRun {
    const next = { ...run, finishes: run.finishes + 1, hasFinished: true };
    return this.#finishOnce.isClaimed(next) ? next : run;
  }

  #claim({ series, finishes }: FinishId, { given }: State, mayBeStale = false): void {
    this.#finishOnce.tryToClaim({
      series,
      finishes,
      mayBeStale,
      outlastsRun: given.runId !== null,
    });
  }

  /** For a tab that is being left, or that stops following the shared run. */
  #storeAllNow(state: State): void {
    this.#store.writeUnwritten(state);
    if (this.#wait) this.#wait.delayed.storeNow(this.#store, state);
    else this.#store.writeNewestReport(state);
  }

  /** Notes the latest report, and returns whether it took much longer to arrive than the quickest. */
  #isReportLate({ now, identity: { lastReport } }: State): boolean {
    if (!lastReport) return false;
    const delay = now - lastReport.asOf;
    this.#leastReportDelay = Math.min(delay, this.#leastReportDelay);
    return delay > this.#leastReportDelay + UPDATE_DELAY;
  }
}

/**
 * Whether a command that changed nothing may turn out to have begun a run. That depends on whether a
 * finished deadline is past, which only the server's first answer will show.
 */
function mayHaveHadEffect(state: State): boolean {
  return state.finish === 'emitted' && isInFirstWait(state);
}

function isInternal(command: UserCommand | InternalCommand): command is InternalCommand {
  return ['wake', 'catchUp', 'handlersReturned', 'checkThresholds'].includes(command.type);
}
