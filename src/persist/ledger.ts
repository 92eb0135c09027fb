import { isConfigured } from '../machine/settings.js';
import { isActive, type State } from '../machine/state.js';
import { fromSnapshot, toSnapshot } from '../snapshot.js';
import type { Entry } from './entry.js';
import { isBlankStart, newsFor, opening, type Knowledge, type News } from './news.js';
import type { Slot } from './slot.js';

export interface Slots {
  readonly command: Slot<Entry>;
  readonly finish: Slot<Entry>;
}

/** One tab's dealings with storage: what it knows, what it writes, and what is news to it. */
export class Ledger {
  readonly #slots: Slots;
  readonly #onWrite: () => void;
  #knowledge!: Knowledge;
  /** After a failed write storage still holds an older command, which must not pass for news. */
  #idInStorage: string | undefined;

  constructor(slots: Slots, onWrite: () => void) {
    this.#slots = slots;
    this.#onWrite = onWrite;
  }

  get knowledge(): Knowledge {
    return this.#knowledge;
  }

  /** Gives the entry that is stored. If there is none, it stores this timer. */
  open(state: State): Entry | undefined {
    const command = this.#storedCommand();
    if (command) {
      const { knowledge, entry } = opening(command, this.#storedFinish());
      this.#knowledge = knowledge;
      this.#idInStorage = command.id;
      return entry;
    }
    const id = newId();
    this.#writeCommand({ version: 1, series: id, id, finishes: 0, snapshot: toSnapshot(state) });
    return undefined;
  }

  /** Reads storage, and puts this timer in the place of what must not stay there. */
  readNews(state: State): News {
    const stored = this.#storedCommand();
    const isNews = stored !== undefined && stored.id !== this.#idInStorage;
    const mustGo = isNews
      ? isActive(state) && isBlankStart(stored, this.#knowledge)
      : this.#slots.command.read().kind === 'damaged';
    // The entry keeps its id, so that tabs which know it already take no notice.
    if (mustGo) this.#writeCommand(this.#knowledge.command, this.#knowledge.heard);
    const command = isNews && !mustGo ? stored : this.#knowledge.command;
    return newsFor(this.#knowledge, command, this.#storedFinish());
  }

  accept({ knowledge }: News): void {
    if (knowledge.command !== this.#knowledge.command) this.#idInStorage = knowledge.command.id;
    this.#knowledge = knowledge;
  }

  /** Stores what a step of this tab's own did. */
  record(state: State, { isCommand, isFinish }: { isCommand: boolean; isFinish: boolean }): void {
    const { command, heard } = this.#knowledge;
    const entry: Entry = {
      ...command,
      id: isCommand ? newId() : command.id,
      finishes: isFinish ? heard + 1 : heard,
      snapshot: toSnapshot(state),
    };
    this.#knowledge = { command, heard: entry.finishes };
    if (isCommand) this.#writeCommand(entry);
    if (isFinish && this.#slots.finish.write(entry)) this.#onWrite();
  }

  #writeCommand(command: Entry, heard = command.finishes): void {
    this.#knowledge = { command, heard };
    if (!this.#slots.command.write(command)) return;
    this.#idInStorage = command.id;
    this.#onWrite();
  }

  /** A timer that is still waiting for its data has no run to share, so it counts as none. */
  #storedCommand(): Entry | undefined {
    const entry = this.#slots.command.peek();
    return entry && isConfigured(fromSnapshot(entry.snapshot).run.settings) ? entry : undefined;
  }

  #storedFinish(): Entry | undefined {
    if (this.#slots.finish.read().kind === 'damaged') this.#slots.finish.remove();
    return this.#slots.finish.peek();
  }
}

/** `crypto.randomUUID` would do, but pages on plain HTTP do not have it. */
function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join(
    '',
  );
}
