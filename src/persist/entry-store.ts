import { dateFor, isInFirstWait } from '../machine/server-time.js';
import { isConfigured } from '../machine/settings.js';
import { isUnderWay, isWaitingForData, type RunId, type State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import type { Entry } from './entry.js';
import {
  entryAfterCommand,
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
  winningEntry,
  type FinishId,
  type TabPosition,
  type Update,
} from './updates.js';

/** Reads and writes one timer's entries, and remembers how far this tab has got. */
export class EntryStore {
  /** The key that holds the outcome of the latest command. */
  readonly #main: StoredKey<Entry>;
  readonly #finishes: StoredKey<Entry>;
  #position: TabPosition | undefined;
  /** After a failed write storage still holds an older entry, which is not an update. */
  #idInStorage: string | undefined;
  /** Damage is repaired once for each entry, so a storage that spoils each write causes no loop. */
  #repairedId: string | undefined;
  /** An entry that is not in storage yet, because it depends on a server's time that is not known. */
  #unwrittenId: string | undefined;

  constructor(main: StoredKey<Entry>, finishes: StoredKey<Entry>) {
    this.#main = main;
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
    const isOnRun = !isWaitingForData(own) && known?.entry.identity.runId === givenRunId;
    if (isOnRun && this.#holdsOtherRun(state, givenRunId)) return undefined;
    const entry = known ? this.#winner(known, state) : this.#main.peek();
    if (!entry) return undefined;

    const { position, toShow } = entryToOpen(entry, this.#latestFinish());
    const hasRun = isConfigured(entry.run.settings);
    // If storage has lost a finish that this tab has emitted, opening that run would emit it again.
    const hasLostFinish =
      entry.id === known?.entry.id && position.finishesSeen < known.finishesSeen;
    if (hasLostFinish || (!hasRun && entry.identity.runId === null)) {
      this.#position = undefined;
      return undefined;
    }
    this.moveTo(position);
    return hasRun ? toShow : undefined;
  }

  /** Reads what other tabs have done. If storage is damaged or holds a loser, it writes the winner. */
  readUpdate(state: State): Update {
    const known = this.#position as TabPosition;
    const entry = this.#winner(known, state);
    if (isOtherRun(entry, state.given.runId)) return this.#stayOnOwnRun(known, entry, state);
    const content = this.#main.read();
    const isDamaged = content.kind === 'damaged' && this.#repairedId !== entry.id;
    if (isDamaged) this.#repairedId = entry.id;
    const holdsLoser =
      content.kind === 'valid' && mustOverwrite(content.data, entry, isUnderWay(state));
    const update = updateFor(known, entry, this.#latestFinish(), content.kind === 'missing');
    const awaitsAnswer = entry.id === this.#unwrittenId;
    if ((isDamaged || holdsLoser) && !awaitsAnswer) this.#main.write(rewrittenEntry(update, state));
    return update;
  }

  /** Notes that the tab has applied everything up to this position. */
  moveTo(position: TabPosition): void {
    if (position.entry.id !== this.#position?.entry.id) this.#idInStorage = position.entry.id;
    this.#position = position;
    this.#main.forgetLastEvent();
    this.#finishes.forgetLastEvent();
  }

  /** Stores the outcome of one of this tab's own commands, which took the timer from `before`. */
  writeOutcome(before: State, step: Step, resumes?: FinishId): Entry {
    const known = this.#position;
    const entry = known
      ? entryAfterCommand(newId(), known, before, step, resumes)
      : firstEntry(newId(), step.state);
    const mayWrite = entry.series !== known?.entry.series || !this.#holdsOtherRun(step.state);
    this.#position = { entry, finishesSeen: entry.finishes };
    if (!mayWrite) return entry;
    this.#unwrittenId = entry.id;
    if (!isInFirstWait(step.state)) this.#write(entry);
    if (emitsFinish(step)) this.#finishes.write(entry);
    return entry;
  }

  /**
   * Stores the entry of a command from before the server's first answer, with the timer as it now is.
   * Until then a wrong clock could have finished the run in tabs that know the time.
   */
  writeUnwritten(state: State): void {
    const known = this.#position;
    if (known?.entry.id !== this.#unwrittenId || !known || isWaitingForData(state)) return;
    this.#position = { ...known, entry: correctedEntry(known.entry, state) };
    this.#write(this.#position.entry);
  }

  /** Puts the tab on a run that storage has left behind, and writes nothing. */
  stayBehind(state: State, { series, finishes }: FinishId): void {
    const entry = { ...firstEntry(newId(), state), series, finishes };
    this.moveTo({ entry, finishesSeen: finishes });
  }

  /**
   * For a tab that is being left. Reports that agree with the timer are not written, so the next page
   * would take its cached copy of one for a new report, and get the time since then back.
   */
  writeNewestReport(state: State): void {
    const stored = this.#main.peek();
    if (!stored || stored.id !== this.#position?.entry.id || !isUnderWay(state)) return;
    const entry = withNewestReport(stored, state);
    if (entry === stored) return;
    const position = { ...this.#position, entry };
    this.#main.write(rewrittenEntry({ position, entries: [], finishes: [] }, state));
  }

  writeFinish(state: State): Entry {
    const known = this.#position as TabPosition;
    const finish = finishEntry(known, state);
    this.#position = { ...known, finishesSeen: finish.finishes };
    if (!this.#holdsOtherRun(state)) this.#finishes.write(finish);
    return finish;
  }

  /** Stores an entry as another tab would, so that it is an update here too. False if it failed. */
  writeAsUpdate(entry: Entry, state: State): boolean {
    if (this.#holdsOtherRun(state)) return false;
    const isStored = this.#main.write(entry);
    if (entry.run.status === 'finished') this.#finishes.write(entry);
    return isStored;
  }

  #write(entry: Entry): void {
    this.#unwrittenId = undefined;
    if (this.#main.write(entry)) this.#idInStorage = entry.id;
  }

  /** A hook that follows one run's reports neither takes another run from storage nor overwrites it. */
  #holdsOtherRun(state: State, runId = state.given.runId): boolean {
    const known = this.#position;
    return !!known && isOtherRun(this.#winner(known, state), runId);
  }

  /** If two runs began at the same moment, the one that was overwritten is stored as the later one. */
  #stayOnOwnRun(known: TabPosition, stored: Entry, state: State): Update {
    const update = { position: known, entries: [], finishes: [] };
    if (!beganTogether(known.entry, stored)) return update;
    const { position } = entryToOpen(stored, this.#latestFinish());
    const entry = {
      ...rewrittenEntry(update, state),
      ...historyAfter(position, known.entry.series, state),
    };
    this.#position = { ...known, entry };
    this.#write(entry);
    return { ...update, position: this.#position };
  }

  #winner({ entry: known }: TabPosition, state: State): Entry {
    const stored = this.#main.peek();
    return winningEntry({
      known: withNewestReport(known, state),
      isUnderWay: isUnderWay(state),
      stored: stored?.id === this.#idInStorage ? undefined : stored,
      fromEvent: this.#main.fromLastEvent,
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
