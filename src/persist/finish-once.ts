// Chooses the one tab that emits for a finish.
//
// Every subscribed tab asks for a Web Lock named after the finish, and whoever holds it emits unless
// storage says that some tab has. The first holder emits at once, since its page may be about to
// close. The others queue, so that one of them steps in if the holder closes without emitting.

import { share, Subject, tap, type Observable } from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { CLAIMS, MOST_CLAIMS, type Entry } from './entry.js';
import type { Finish } from './news.js';
import { NEWS_TIME } from './staleness.js';
import type { StoredKey } from './stored-key.js';
import type { Tab } from './tab.js';
import { hasDropped } from './which-command.js';

/** The lock is kept until the claim has reached every tab that is awake. */
const KEEP_LOCK = 1000;

/** A final finish is the only one of its series, and a tab that is being left does not let it go. */
export type FinishKind = 'one of many' | 'final';

export class FinishOnce {
  readonly #finishes = new Subject<void>();
  readonly finishes$: Observable<void> = this.#finishes.asObservable();
  /** While this has a subscriber, the tab notes the claims of others as they are made. */
  readonly watching$: Observable<unknown>;
  readonly #commands: StoredKey<Entry>;
  readonly #claims: StoredKey<readonly string[]>;
  readonly #tab: Tab;
  readonly #clock: Clock;
  readonly #kind: FinishKind;
  readonly #undecided = new Map<string, Promise<unknown>>();
  /** The finishes whose lock another tab is known to hold. That tab is emitting, or has. */
  readonly #lockedElsewhere = new Set<string>();
  /** The claims that this tab has come across, which clearing the storage does not undo. */
  #seen: readonly string[] = [];
  #isCleared = false;
  #end!: () => void;
  readonly #ended = new Promise<void>((resolve) => (this.#end = resolve));

  constructor(commands: StoredKey<Entry>, tab: Tab, clock: Clock, kind: FinishKind) {
    this.#kind = kind;
    this.#commands = commands;
    this.#claims = commands.beside('claims', CLAIMS);
    this.#tab = tab;
    this.#clock = clock;
    this.watching$ = this.#claims.watch(tab).pipe(
      tap(() => this.#claimed()),
      share(),
    );
  }

  contendFor(finish: Finish): void {
    const isFinal = this.#kind === 'final';
    const name = `${finish.series}.${isFinal ? 1 : finish.finishes}`;
    if (this.#undecided.has(name)) return;
    const watching = this.watching$.subscribe();
    if (isFinal) watching.add(this.#tab.left$.subscribe(() => this.claimAtOnce()));
    const decided = this.#contend(name, finish).finally(() => {
      watching.unsubscribe();
      this.#undecided.delete(name);
      this.#lockedElsewhere.delete(name);
    });
    this.#undecided.set(name, decided);
  }

  /** For a tab that cannot wait for a lock. */
  claimAtOnce(): void {
    for (const name of this.#undecided.keys()) {
      if (!this.#lockedElsewhere.has(name) && this.#isOpen(name)) this.#claim(name, undefined);
    }
  }

  /** A finish handler may well stop the sharing, and that finish must still be emitted. */
  end(): void {
    this.#end();
    if (this.#undecided.size === 0) this.#finishes.complete();
    else void Promise.all(this.#undecided.values()).then(() => this.#finishes.complete());
  }

  /** Removes the claims, and any that is still to be made. */
  clear(): void {
    this.#claimed();
    this.#isCleared = true;
    this.#claims.remove();
  }

  async #contend(name: string, finish: Finish): Promise<void> {
    const heardAt = this.#clock.now();
    await Promise.resolve(); // The finish reaches its handlers first.
    if (!this.#isOpen(name)) return;

    const askedAt = this.#clock.now();
    const first = await this.#acquire(name, { ifAvailable: true });
    if (!first) this.#lockedElsewhere.add(name);
    const release = first ?? (await this.#acquire(name, {}));
    // A tab that had to queue, or was frozen meanwhile, may have news on its way.
    const mayHaveNews = !first || this.#clock.now() - askedAt > NEWS_TIME;
    if (mayHaveNews && this.#isOpen(name))
      await new Promise<void>((done) => this.#tab.waitForNews(done));
    // A handler of the finish may itself begin the next run, so only a late claim gives way to one.
    const isOutdated = this.#clock.now() - heardAt > NEWS_TIME && this.#isDropped(finish);
    if (this.#isOpen(name) && !isOutdated) this.#claim(name, release);
    else release?.();
  }

  #isOpen(name: string): boolean {
    return this.#finishes.observed && !this.#claimed().includes(name);
  }

  #isDropped(finish: Finish): boolean {
    const command = this.#commands.peek();
    return command !== undefined && hasDropped(command, finish);
  }

  #claimed(): readonly string[] {
    const lists = [this.#seen, this.#claims.announced ?? [], this.#claims.peek() ?? []];
    this.#seen = [...new Set(lists.flat())].slice(-2 * MOST_CLAIMS);
    return this.#seen;
  }

  #claim(name: string, release: (() => void) | undefined): void {
    this.#seen = [...this.#seen, name];
    const isStored = this.#claims.write(this.#seen);
    // The other tabs learn of it from the write's event.
    if (this.#isCleared) this.#claims.remove();
    this.#finishes.next();
    if (!release || !this.#tab.locks) return;
    // With no claim in storage, the lock is all that keeps the other tabs from emitting.
    if (isStored) this.#clock.schedule(() => release(), KEEP_LOCK);
    else void this.#ended.then(release);
  }

  /** Gives the way to release the lock, or nothing if it is taken. With no locks, every tab has it. */
  #acquire(finish: string, options: LockOptions): Promise<(() => void) | undefined> {
    return new Promise((resolve) => {
      const withoutLock = () => resolve(() => undefined);
      const onGrant = (lock: Lock | null) =>
        lock ? new Promise<void>((release) => resolve(release)) : resolve(undefined);
      const request = this.#tab.locks?.request(`rxjs-countdown-timer:${finish}`, options, onGrant);
      if (request) request.catch(withoutLock);
      else withoutLock();
    });
  }
}
