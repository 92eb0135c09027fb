import { dateFor } from '../machine/server-time.js';
import { isConfigured } from '../machine/settings.js';
import { isActive, type State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import type { Entry } from './entry.js';
import { newsFor, opening, type Knowledge, type News } from './news.js';
import { commandEntry, finishEntry, firstEntry, givesFinish, restated } from './next-entry.js';
import type { StoredKey } from './stored-key.js';
import { mustOverwrite, whichCommand } from './which-command.js';

/** One tab's dealings with storage: what it knows, what it writes, and what is news to it. */
export class EntryStore {
  readonly #commands: StoredKey<Entry>;
  readonly #finishes: StoredKey<Entry>;
  #knowledge: Knowledge | undefined;
  /** After a failed write storage still holds an older command, which must not pass for news. */
  #idInStorage: string | undefined;
  /** Damage is mended once for each command, so a storage that spoils each write causes no loop. */
  #mendedId: string | undefined;

  constructor(commands: StoredKey<Entry>, finishes: StoredKey<Entry>) {
    this.#commands = commands;
    this.#finishes = finishes;
  }

  /** What this tab goes by, once it has opened or stored a run. */
  get knowledge(): Knowledge | undefined {
    return this.#knowledge;
  }

  /** Gives the run that is stored, as a tab that has just opened would find it. */
  open(state: State): Entry | undefined {
    const known = this.#knowledge;
    const command = known ? this.#winner(known, state) : this.#commands.peek();
    if (!command) return undefined;

    const { knowledge, entry } = opening(command, this.#latestFinish());
    const hasRun = isConfigured(command.run.settings);
    // If this tab heard a finish that storage has lost, the run would give it again.
    const isOutdated = command.id === known?.command.id && knowledge.heard < known.heard;
    if (isOutdated || (!hasRun && command.origin.runId === null)) {
      this.#knowledge = undefined;
      return undefined;
    }
    this.accept({ knowledge });
    return hasRun ? entry : undefined;
  }

  /** Reads storage, and puts the command that holds in the place of what must not stay there. */
  readNews(state: State): News {
    const known = this.#knowledge as Knowledge;
    const command = this.#winner(known, state);
    const content = this.#commands.read();
    const isDamaged = content.kind === 'damaged' && this.#mendedId !== command.id;
    if (isDamaged) this.#mendedId = command.id;
    const hasLost =
      content.kind === 'valid' && mustOverwrite(content.data, command, isActive(state));
    const news = newsFor(known, command, this.#latestFinish(), content.kind === 'missing');
    if (isDamaged || hasLost) this.#commands.write(restated(news, state));
    return news;
  }

  accept({ knowledge }: Pick<News, 'knowledge'>): void {
    if (knowledge.command !== this.#knowledge?.command) this.#idInStorage = knowledge.command.id;
    this.#knowledge = knowledge;
    this.#commands.forgetAnnounced();
    this.#finishes.forgetAnnounced();
  }

  /** Stores what a command of this tab's own did to the timer, which it found as `before`. */
  recordCommand(before: State, step: Step): Entry {
    const known = this.#knowledge;
    const command = known
      ? commandEntry(newId(), known, before, step)
      : firstEntry(newId(), step.state);
    this.#knowledge = { command, heard: command.finishes };
    if (this.#commands.write(command)) this.#idInStorage = command.id;
    if (givesFinish(step)) this.#finishes.write(command);
    return command;
  }

  recordFinish(state: State): Entry {
    const known = this.#knowledge as Knowledge;
    const finish = finishEntry(known, state);
    this.#knowledge = { ...known, heard: finish.finishes };
    this.#finishes.write(finish);
    return finish;
  }

  /** Stores a command as another tab would, so that it is news here too. Says whether it could. */
  writeAsNews(command: Entry): boolean {
    const isStored = this.#commands.write(command);
    if (command.run.status === 'finished') this.#finishes.write(command);
    return isStored;
  }

  #winner({ command: known }: Knowledge, state: State): Entry {
    const stored = this.#commands.peek();
    return whichCommand({
      known,
      isActive: isActive(state),
      stored: stored?.id === this.#idInStorage ? undefined : stored,
      announced: this.#commands.announced,
      isCleared: stored === undefined,
      date: dateFor(known.run.settings, state),
    });
  }

  #latestFinish(): Entry | undefined {
    if (this.#finishes.read().kind === 'damaged') this.#finishes.remove();
    return this.#finishes.peek() ?? this.#finishes.announced;
  }
}

/** Pages on plain HTTP have no `crypto.randomUUID`, and React Native has no `crypto` at all. */
export function newId(): string {
  const { crypto } = globalThis as { crypto?: Partial<Crypto> };
  const parts = new Uint32Array(2).map(() => Math.random() * 2 ** 32);
  crypto?.getRandomValues?.(parts);
  return Array.from(parts, (part) => part.toString(36)).join('');
}
