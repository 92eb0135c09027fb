// Keeps one timer in step with storage.
//
// Storage is read before each command and each alert. If the tab may have missed news, it holds the
// alert back and listens first. Commands given meanwhile are only shown, and are given again after.

import { Subject, type Subscription } from 'rxjs';
import type { Interceptor, Machine, Seam } from '../engine/seam.js';
import type { Follow, Prompt, UserCommand } from '../machine/command.js';
import { hasLostItsValue } from '../machine/origin.js';
import type { State } from '../machine/state.js';
import { isAlertDue, isOldAndAlerts, timeUntilAlert } from './alerts.js';
import type { EntryStore } from './entry-store.js';
import { HeldCommands } from './held-commands.js';
import type { Finish, News } from './news.js';
import { givesFinish } from './next-entry.js';
import { reopen } from './opening.js';
import { Staleness } from './staleness.js';
import { adopt } from './steps.js';
import type { Tab } from './tab.js';

export class Sharing implements Interceptor {
  /** Each finish that this tab comes to know of. */
  readonly finishes$ = new Subject<Finish>();
  readonly #engine: Seam;
  readonly #store: EntryStore;
  readonly #tab: Tab;
  readonly #staleness: Staleness;
  #wait: { readonly held: HeldCommands; readonly timer: Subscription } | undefined;
  #isAway = false;

  constructor(engine: Seam, store: EntryStore, tab: Tab) {
    this.#engine = engine;
    this.#store = store;
    this.#tab = tab;
    this.#staleness = new Staleness(engine.clock);
  }

  /** For when storage may have changed. */
  takeNews(): void {
    this.#engine.bypass((machine) => {
      if (!hasLostItsValue(machine.state)) this.#takeNewsOrWait(machine, this.#isAlertDue(machine));
    });
  }

  /** For when a wait for news may never end. Until `comeBack`, held commands are stored at once. */
  leave(): void {
    this.#isAway = true;
    this.#wait?.held.storeNow(this.#store, this.#engine.read());
  }

  comeBack(): void {
    this.#isAway = false;
    this.takeNews();
  }

  /** Any held commands then act on this timer alone. */
  end(): void {
    const held = this.#stopWaiting();
    this.#engine.interceptor = undefined;
    this.#engine.bypass((machine) => held?.undo(machine));
    for (const command of held?.all ?? []) this.#engine.send(command);
  }

  intercept(command: UserCommand | Prompt, machine: Machine): void {
    const { state } = machine;
    if (isPrompt(command)) {
      const isReopening = command.type === 'catchUp' && reopens(command.before, state);
      if (!isReopening && !hasLostItsValue(state)) this.#prompt(command, machine);
    } else if (reopens(command, state)) {
      this.#stopWaiting()?.undo(machine);
      reopen(machine, this.#store, command as Follow);
    } else if (command.type === 'follow' && hasLostItsValue(command.step(state, false).state)) {
      this.#stopWaiting()?.storeNow(this.#store, state);
      machine.apply(command);
    } else if (this.#wait) {
      this.#wait.held.add(command, machine);
      if (this.#isAway) this.#wait.held.storeNow(this.#store, state);
    } else {
      if (hasLostItsValue(state)) this.#store.open(state);
      this.#applyAndRecord(command, machine);
    }
  }

  adjustWait(timeUntilWake: number, machine: Machine): number {
    if (this.#wait) return Infinity;
    this.#staleness.noteAwake(this.#engine.clock.now(), true);
    return this.#staleness.plan(machine.state.now, timeUntilWake, timeUntilAlert(machine));
  }

  #prompt(prompt: Prompt, machine: Machine): void {
    const isDue = this.#isAlertDue(machine);
    // A command builds on the latest that is stored. A mere tick has no need to look.
    if (isDue || prompt.type === 'catchUp') this.#takeNewsOrWait(machine, isDue);
    if (!this.#wait) this.#applyAndRecord(prompt, machine);
  }

  #applyAndRecord(command: UserCommand | Prompt, machine: Machine): void {
    const before = machine.state;
    const step = machine.apply(command);
    if (!isPrompt(command) && step.events.length > 0) {
      const entry = this.#store.recordCommand(before, step);
      if (givesFinish(step)) this.finishes$.next(entry);
    } else if (givesFinish(step)) {
      this.finishes$.next(this.#store.recordFinish(step.state));
    }
  }

  #isAlertDue(machine: Machine): boolean {
    this.#staleness.noteAwake(machine.state.now, machine.state.status === 'running');
    return isAlertDue(machine);
  }

  #takeNewsOrWait(machine: Machine, isDue: boolean): void {
    if (this.#wait) return;
    const isInDoubt = isDue && this.#staleness.isStale(machine.state.now);
    const news = this.#store.readNews(machine.state);
    if (!isInDoubt && !isOldAndAlerts(news, machine)) return this.#take(news, machine);

    const held = new HeldCommands(machine.state);
    this.#wait = { held, timer: this.#tab.waitForNews(() => this.#afterWait(held)) };
  }

  /** Gives the alert if the news has left it standing, and then the held commands in earnest. */
  #afterWait(held: HeldCommands): void {
    this.#stopWaiting();
    this.#engine.bypass((machine) => {
      held.undo(machine);
      this.#take(this.#store.readNews(machine.state), machine);
      this.#applyAndRecord({ type: 'wake' }, machine);
    });
    for (const command of held.unstored) this.#engine.send(command);
  }

  #take(news: News, machine: Machine): void {
    this.#store.accept(news);
    for (const adoption of news.adoptions) {
      machine.apply({ type: 'rule', step: (state) => adopt(state, adoption) });
    }
    for (const finish of news.finishes) this.finishes$.next(finish);
  }

  #stopWaiting(): HeldCommands | undefined {
    const wait = this.#wait;
    this.#wait = undefined;
    wait?.timer.unsubscribe();
    this.#staleness.reset();
    return wait?.held;
  }
}

function isPrompt(command: UserCommand | Prompt): command is Prompt {
  return ['wake', 'catchUp', 'handled', 'watch'].includes(command.type);
}

function reopens(command: UserCommand, state: State): boolean {
  if (command.type !== 'follow') return false;
  return hasLostItsValue(state) || (command.runId ?? state.origin.runId) !== state.origin.runId;
}
