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
import type { InternalCommand, UserCommand } from '../machine/command.js';
import { isInFirstWait } from '../machine/server-time.js';
import { isWaitingForData, type State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import type { EntryStore } from './entry-store.js';
import type { Entry } from './entry.js';
import type { FinishToClaim } from './finish-once.js';
import { emitsFinish } from './next-entry.js';
import { applyEntry } from './steps.js';
import type { Tab } from './tab.js';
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
  protected readonly store: EntryStore;
  readonly #engine: EngineApi;
  readonly #tab: Tab;
  readonly #freezes: FreezeDetector;
  /** The wait for updates, while there is one. */
  #wait: { readonly delayed: DelayedCommands; readonly timer: Subscription } | undefined;
  #isPageHidden = false;

  constructor(engine: EngineApi, store: EntryStore, tab: Tab) {
    this.#engine = engine;
    this.store = store;
    this.#tab = tab;
    this.#freezes = new FreezeDetector(engine.clock);
  }

  /** For when storage may have changed. */
  checkStorage(): void {
    this.#engine.applyDirectly((machine) => {
      if (!isWaitingForData(machine.state)) this.updateOrWait(machine, this.#isDue(machine));
    });
  }

  /** A wait may now never end, so until `onPageShow` delayed commands are stored at once. */
  onPageHide(): void {
    this.#isPageHidden = true;
    this.store.writeUnwritten(this.#engine.read());
    this.#wait?.delayed.storeNow(this.store, this.#engine.read());
  }

  onPageShow(): void {
    this.#isPageHidden = false;
    this.checkStorage();
  }

  /** Stops intercepting. Any delayed commands then apply to this timer alone. */
  detach(): void {
    this.store.writeUnwritten(this.#engine.read());
    const delayed = this.stopWaiting();
    this.#engine.interceptor = undefined;
    this.#engine.applyDirectly((machine) => delayed?.undo(machine));
    for (const command of delayed?.all ?? []) this.#engine.send(command);
  }

  intercept(command: UserCommand | InternalCommand, machine: Machine): void {
    if (!isInFirstWait(machine.state)) this.store.writeUnwritten(machine.state);
    if (isInternal(command)) return this.interceptInternal(command, machine);
    this.interceptUser(command, machine);
    if (this.#isPageHidden) this.store.writeUnwritten(machine.state);
  }

  adjustWait(timeUntilWake: number, machine: Machine): number {
    if (this.#wait) return Infinity;
    this.#freezes.noteAwake(this.#engine.clock.now(), true);
    const { now } = machine.state;
    return this.#freezes.planWait(now, timeUntilWake, timeUntilThresholdOrFinish(machine));
  }

  protected interceptInternal(command: InternalCommand, machine: Machine): void {
    if (isWaitingForData(machine.state)) return;
    const isDue = this.#isDue(machine);
    if (isDue || command.type === 'catchUp') this.updateOrWait(machine, isDue);
    if (!this.#wait) this.applyAndWrite(command, machine);
  }

  protected interceptUser(command: UserCommand, machine: Machine): void {
    if (!this.#wait) return this.applyAndWrite(command, machine);
    const { state } = machine;
    this.#wait.delayed.add(command, machine);
    if (this.#isPageHidden) this.#wait.delayed.storeNow(this.store, state);
  }

  protected applyAndWrite(command: UserCommand | InternalCommand, machine: Machine): void {
    const before = machine.state;
    const step = machine.apply(command);
    if (!isInternal(command) && this.mustWrite(step)) {
      const entry = this.store.writeCommand(before, step);
      if (emitsFinish(step)) this.noteFinish(entry, command, step.state);
    } else if (emitsFinish(step)) {
      this.finishes$.next(this.store.writeFinish(step.state));
    }
  }

  protected mustWrite({ events }: Step): boolean {
    return events.length > 0;
  }

  /** For a finish that a user's command has caused. */
  protected noteFinish(finish: Entry, _command: UserCommand, _state: State): void {
    this.finishes$.next(finish);
  }

  protected updateOrWait(machine: Machine, isDue: boolean): void {
    if (this.#wait) return;
    const mayBeStale = isDue && this.#freezes.mayBeStale(machine.state.now);
    const update = this.store.readUpdate(machine.state);
    if (!mayBeStale && !mayBeFirstOfBacklog(update, machine))
      return this.applyUpdate(update, machine);

    const delayed = new DelayedCommands(machine.state);
    this.#wait = { delayed, timer: this.#tab.waitForUpdates(() => this.#afterWait(delayed)) };
  }

  /** Applies what the wait has brought. It may take commands off the list, and apply those too. */
  protected applyAfterWait(_commands: UserCommand[], machine: Machine): void {
    this.applyUpdate(this.store.readUpdate(machine.state), machine);
  }

  protected applyUpdate(update: Update, machine: Machine, adjust = (step: Step) => step): void {
    this.store.moveTo(update.position);
    for (const toApply of update.entries) {
      machine.apply({ type: 'applyStep', step: (state) => adjust(applyEntry(state, toApply)) });
    }
    for (const finish of update.finishes) this.finishes$.next(finish);
  }

  protected stopWaiting(): DelayedCommands | undefined {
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

  /** Applies the updates, emits whatever is still due, and then applies the delayed commands. */
  #afterWait(delayed: DelayedCommands): void {
    this.stopWaiting();
    const commands = delayed.unstored;
    this.#engine.applyDirectly((machine) => {
      delayed.undo(machine);
      this.applyAfterWait(commands, machine);
      this.applyAndWrite({ type: 'wake' }, machine);
    });
    for (const command of commands) this.#engine.send(command);
  }
}

function isInternal(command: UserCommand | InternalCommand): command is InternalCommand {
  return ['wake', 'catchUp', 'handlersReturned', 'checkThresholds'].includes(command.type);
}
