import { dateFor, isInFirstWait } from '../machine/server-time.js';
import { isConfigured } from '../machine/settings.js';
import { isActive, isWaitingForData, type RunId, type State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import type { Entry } from './entry.js';
import {
  commandEntry,
  correctedEntry,
  emitsFinish,
  finishEntry,
  firstEntry,
  historyAfter,
  rewrittenEntry,
  withNewestReport,
} from './next-entry.js';
import type { StoredKey } from './stored-key.js';
import {
  beganTogether,
  entryToOpen,
  mustOverwrite,
  updateFor,
  winningCommand,
  type FinishId,
  type TabPosition,
  type Update,
} from './updates.js';

/** Reads and writes one timer's entries, and remembers how far this tab has got. */
export class EntryStore {
  readonly #commands: StoredKey<Entry>;
  readonly #finishes: StoredKey<Entry>;
  #position: TabPosition | undefined;
  /** After a failed write storage still holds an older command, which is not an update. */
  #idInStorage: string | undefined;
  /** Damage is repaired once for each command, so a storage that spoils each write causes no loop. */
  #repairedId: string | undefined;
  /** A command that is not in storage yet, because its outcome is a guess at the server's time. */
  #unwrittenId: string | undefined;

  constructor(commands: StoredKey<Entry>, finishes: StoredKey<Entry>) {
    this.#commands = commands;
    this.#finishes = finishes;
  }

  /** How far this tab has got, once it has opened or stored a run. */
  get position(): TabPosition | undefined {
    return this.#position;
  }

  /**
   * Returns the run that is stored, as a tab that has just opened would find it. A tab that is on
   * `givenRunId` stays there, and gets nothing, if storage holds another run.
   */
  open(state: State, givenRunId = state.given.runId): Entry | undefined {
    const known = this.#position;
    const own = state.identity.interruptedRun ?? state;
    const isOnRun = !isWaitingForData(own) && known?.command.identity.runId === givenRunId;
    if (isOnRun && this.#holdsOtherRun(state, givenRunId)) return undefined;
    const command = known ? this.#winner(known, state) : this.#commands.peek();
    if (!command) return undefined;

    const { position, entry } = entryToOpen(command, this.#latestFinish());
    const hasRun = isConfigured(command.run.settings);
    // If storage has lost a finish that this tab has emitted, opening that run would emit it again.
    const hasLostFinish =
      command.id === known?.command.id && position.finishesSeen < known.finishesSeen;
    if (hasLostFinish || (!hasRun && command.identity.runId === null)) {
      this.#position = undefined;
      return undefined;
    }
    this.moveTo(position);
    return hasRun ? entry : undefined;
  }

  /** Reads what other tabs have done. If storage is damaged or holds a loser, it writes the winner. */
  readUpdate(state: State): Update {
    const known = this.#position as TabPosition;
    const command = this.#winner(known, state);
    if (isOtherRun(command, state.given.runId)) return this.#stayOnOwnRun(known, command, state);
    const content = this.#commands.read();
    const isDamaged = content.kind === 'damaged' && this.#repairedId !== command.id;
    if (isDamaged) this.#repairedId = command.id;
    const holdsLoser =
      content.kind === 'valid' && mustOverwrite(content.data, command, isActive(state));
    const update = updateFor(known, command, this.#latestFinish(), content.kind === 'missing');
    const isGuess = command.id === this.#unwrittenId;
    if ((isDamaged || holdsLoser) && !isGuess) this.#commands.write(rewrittenEntry(update, state));
    return update;
  }

  /** Notes that the tab has applied everything up to this position. */
  moveTo(position: TabPosition): void {
    if (position.command.id !== this.#position?.command.id) this.#idInStorage = position.command.id;
    this.#position = position;
    this.#commands.forgetLastEvent();
    this.#finishes.forgetLastEvent();
  }

  /** Stores the outcome of one of this tab's own commands, which took the timer from `before`. */
  writeCommand(before: State, step: Step, resumes?: FinishId): Entry {
    const known = this.#position;
    const command = known
      ? commandEntry(newId(), known, before, step, resumes)
      : firstEntry(newId(), step.state);
    const mayWrite = command.series !== known?.command.series || !this.#holdsOtherRun(step.state);
    this.#position = { command, finishesSeen: command.finishes };
    if (!mayWrite) return command;
    this.#unwrittenId = command.id;
    if (!isInFirstWait(step.state)) this.#write(command);
    if (emitsFinish(step)) this.#finishes.write(command);
    return command;
  }

  /**
   * Stores a command that was given before the server's first answer, with the timer as it now is.
   * Until then the guess could have finished the run in tabs that know the time.
   */
  writeUnwritten(state: State): void {
    const known = this.#position;
    if (known?.command.id !== this.#unwrittenId || !known || isWaitingForData(state)) return;
    this.#position = { ...known, command: correctedEntry(known.command, state) };
    this.#write(this.#position.command);
  }

  /** Puts the tab on a run that storage has left behind, and writes nothing. */
  stayBehind(state: State, { series, finishes }: FinishId): void {
    const command = { ...firstEntry(newId(), state), series, finishes };
    this.moveTo({ command, finishesSeen: finishes });
  }

  /**
   * For a tab that is being left. Reports that agree with the timer are not written, so the next page
   * would take its cached copy of one for a new report, and get the time since then back.
   */
  writeNewestReport(state: State): void {
    const stored = this.#commands.peek();
    if (!stored || stored.id !== this.#position?.command.id || !isActive(state)) return;
    const command = withNewestReport(stored, state);
    if (command === stored) return;
    const position = { ...this.#position, command };
    this.#commands.write(rewrittenEntry({ position, entries: [], finishes: [] }, state));
  }

  writeFinish(state: State): Entry {
    const known = this.#position as TabPosition;
    const finish = finishEntry(known, state);
    this.#position = { ...known, finishesSeen: finish.finishes };
    if (!this.#holdsOtherRun(state)) this.#finishes.write(finish);
    return finish;
  }

  /** Stores a command as another tab would, so that it is an update here too. False if it failed. */
  writeAsUpdate(command: Entry, state: State): boolean {
    if (this.#holdsOtherRun(state)) return false;
    const isStored = this.#commands.write(command);
    if (command.run.status === 'finished') this.#finishes.write(command);
    return isStored;
  }

  #write(command: Entry): void {
    this.#unwrittenId = undefined;
    if (this.#commands.write(command)) this.#idInStorage = command.id;
  }

  /** A hook that follows one run's reports neither takes another run from storage nor overwrites it. */
  #holdsOtherRun(state: State, runId = state.given.runId): boolean {
    const known = this.#position;
    return !!known && isOtherRun(this.#winner(known, state), runId);
  }

  /** If two runs began at the same moment, the one that was overwritten is stored as the later one. */
  #stayOnOwnRun(known: TabPosition, stored: Entry, state: State): Update {
    const update = { position: known, entries: [], finishes: [] };
    if (!beganTogether(known.command, stored)) return update;
    const { position } = entryToOpen(stored, this.#latestFinish());
    const command = {
      ...rewrittenEntry(update, state),
      ...historyAfter(position, known.command.series, state),
    };
    this.#position = { ...known, command };
    this.#write(command);
    return { ...update, position: this.#position };
  }

  #winner({ command: known }: TabPosition, state: State): Entry {
    const stored = this.#commands.peek();
    return winningCommand({
      known: withNewestReport(known, state),
      isActive: isActive(state),
      stored: stored?.id === this.#idInStorage ? undefined : stored,
      fromEvent: this.#commands.fromLastEvent,
      isCleared: stored === undefined,
      date: dateFor(known.run.settings, state),
    });
  }

  #latestFinish(): Entry | undefined {
    if (this.#finishes.read().kind === 'damaged') this.#finishes.remove();
    return this.#finishes.peek() ?? this.#finishes.fromLastEvent;
  }
}

function isOtherRun({ identity }: Entry, givenRunId: RunId | null): boolean {
  return givenRunId !== null && identity.runId !== givenRunId;
}

/** A random id. Plain HTTP has no `crypto.randomUUID`, and React Native has no `crypto` at all. */
export function newId(): string {
  const { crypto } = globalThis as { crypto?: Partial<Crypto> };
  const parts = new Uint32Array(2).map(() => Math.random() * 2 ** 32);
  crypto?.getRandomValues?.(parts);
  return Array.from(parts, (part) => part.toString(36)).join('');
}
