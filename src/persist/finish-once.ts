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

export class FinishOnce {
  readonly #finishes = new Subject<void>();
  readonly finishes$: Observable<void> = this.#finishes.asObservable();
  /** While this has a subscriber, the tab notes the claims of others as they are made. */
  readonly watching$: Observable<unknown>;
  readonly #commands: StoredKey<Entry>;
  readonly #claims: StoredKey<readonly string[]>;
  readonly #tab: Tab;
  readonly #clock: Clock;
  readonly #undecided = new Set<Promise<unknown>>();
  /** The claims that this tab has come across, which clearing the storage does not undo. */
  #seen: readonly string[] = [];
  #isCleared = false;
  #end!: () => void;
  readonly #ended = new Promise<void>((resolve) => (this.#end = resolve));

  constructor(commands: StoredKey<Entry>, tab: Tab, clock: Clock) {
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
    const watching = this.watching$.subscribe();
    const decided = this.#contend(finish).finally(() => {
      watching.unsubscribe();
      this.#undecided.delete(decided);
    });
    this.#undecided.add(decided);
  }

  /** A finish handler may well stop the sharing, and that finish must still be emitted. */
  end(): void {
    this.#end();
    if (this.#undecided.size === 0) this.#finishes.complete();
    else void Promise.all(this.#undecided).then(() => this.#finishes.complete());
  }

  /** Removes the claims, and any that is still to be made. */
  clear(): void {
    this.#claimed();
    this.#isCleared = true;
    this.#claims.remove();
  }

  async #contend(finish: Finish): Promise<void> {
    const name = `${finish.series}.${finish.finishes}`;
    const isOpen = () => this.#finishes.observed && !this.#claimed().includes(name);
    const heardAt = this.#clock.now();
    await Promise.resolve(); // The finish reaches its handlers first.
    if (!isOpen()) return;

    const first = await this.#acquire(name, { ifAvailable: true });
    const release = first ?? (await this.#acquire(name, {}));
    // A tab that had to queue, or was frozen meanwhile, may have news on its way.
    const isLate = !first || this.#clock.now() - heardAt > NEWS_TIME;
    if (isLate && isOpen()) await new Promise<void>((resolve) => this.#tab.waitForNews(resolve));
    if (isOpen() && !(isLate && this.#isDropped(finish))) this.#claim(name, release);
    else release?.();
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
