import type { Machine } from '../engine/seam.js';
import type { UserCommand } from '../machine/command.js';
import type { State } from '../machine/state.js';
import { newId, type EntryStore } from './entry-store.js';
import { commandEntry } from './next-entry.js';
import { adopt, inHaste, preview, rollBack } from './steps.js';

/** The commands that are given while a tab waits for news. They are shown, and kept for later. */
export class HeldCommands {
  readonly #before: State;
  readonly all: UserCommand[] = [];
  #storedCount = 0;

  constructor(before: State) {
    this.#before = before;
  }

  /** The others are in storage, and come back as news. */
  get unstored(): UserCommand[] {
    return this.all.slice(this.#storedCount);
  }

  add(command: UserCommand, machine: Machine): void {
    const { events } = machine.apply({ type: 'rule', step: (state) => preview(state, command) });
    if (events.length > 0) this.all.push(command);
  }

  /** Takes the timer back to where it would be without them. */
  undo(machine: Machine): void {
    if (this.all.length === 0) return;
    machine.apply({ type: 'rule', step: (state) => rollBack(state, this.#before) });
  }

  /**
   * For a tab that is being left: applies them to the news that has come, and stores the outcome.
   * The timer is not touched, so nothing is emitted. If the tab comes back, it reads that as news.
   */
  storeNow(store: EntryStore, present: State): void {
    if (this.unstored.length === 0) return;
    let { state } = rollBack(present, this.#before);
    const news = store.readNews(state);
    for (const adoption of news.adoptions) state = adopt(state, adoption).state;

    let { knowledge } = news;
    for (const given of this.unstored) {
      const step = inHaste(state, given);
      if (step.events.length === 0) continue;
      const command = commandEntry(newId(), knowledge, state, step);
      knowledge = { command, heard: command.finishes };
      state = step.state;
    }
    if (knowledge !== news.knowledge && store.writeAsNews(knowledge.command)) {
      this.#storedCount = this.all.length;
    }
  }
}
