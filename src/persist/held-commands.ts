import type { Machine } from '../engine/seam.js';
import type { UserCommand } from '../machine/command.js';
import type { State } from '../machine/state.js';
import { newId, type EntryStore } from './entry-store.js';
import { commandEntry } from './next-entry.js';
import { adopt, inHaste, preview, rollBack } from './steps.js';

/** The commands that are given while a tab waits for news. They are shown, and kept for later. */
export class HeldCommands {
  readonly #before: State;
  #commands: UserCommand[] = [];
  #hasShownAny = false;

  constructor(before: State) {
    this.#before = before;
  }

  add(command: UserCommand, machine: Machine): void {
    const { events } = machine.apply({ type: 'rule', step: (state) => preview(state, command) });
    if (events.length === 0) return;
    this.#commands.push(command);
    this.#hasShownAny = true;
  }

  /** Takes the timer back to where it would be without them, and hands them over. */
  undo(machine: Machine): UserCommand[] {
    if (this.#hasShownAny) {
      machine.apply({ type: 'rule', step: (state) => rollBack(state, this.#before) });
    }
    return this.#commands;
  }

  /**
   * For a tab that is being left: applies them to the news that has come, and stores the outcome.
   * The timer is not touched, so nothing is emitted. If the tab comes back, it reads that as news.
   */
  storeNow(store: EntryStore, present: State): void {
    if (this.#commands.length === 0) return;
    let { state } = rollBack(present, this.#before);
    const news = store.readNews(state);
    for (const adoption of news.adoptions) state = adopt(state, adoption).state;

    let { knowledge } = news;
    for (const given of this.#commands) {
      const step = inHaste(state, given);
      if (step.events.length === 0) continue;
      const command = commandEntry(newId(), knowledge, state, step);
      knowledge = { command, heard: command.finishes };
      state = step.state;
    }
    if (knowledge !== news.knowledge && store.writeAsNews(knowledge.command)) this.#commands = [];
  }
}
