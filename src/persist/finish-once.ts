// Chooses the one tab that emits for a finish.
//
// Every subscribed tab asks for a Web Lock named after the finish. Whoever holds it writes a claim to
// storage and emits, unless there is a claim already. The first holder emits at once, since its page may
// be about to close. The others queue, so that one of them steps in if the holder closes without emitting.

import { Subject, type Observable, type Subscription } from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { CLAIMS, MOST_CLAIMS, type Entry } from './entry.js';
import type { StoredKey } from './stored-key.js';
import { UPDATE_DELAY, type Tab } from './tab.js';
import { hasDropped, type FinishId } from './updates.js';

/** The lock is kept until the claim has reached every tab that is awake. */
const KEEP_LOCK = 1000;

/** A `'final'` finish is the only one of its series. A tab that is being left claims it at once. */
export type FinishKind = 'one of many' | 'final';

/** A finish that this tab has caused, or has learnt of. */
export interface FinishToClaim extends FinishId {
  /** Whether another tab may have claimed it long ago, without this tab knowing yet. */
  readonly mayBeStale?: boolean;
  /** Whether it still counts after another `runId` has replaced its run in storage. */
  readonly outlastsRun?: boolean;
}

/** The stream behind `finishOnce$`. */
export class FinishOnce {
  readonly #finishes = new Subject<void>();
  readonly finishes$: Observable<void> = this.#finishes.asObservable();
  readonly #main: StoredKey<Entry>;
  readonly #claims: StoredKey<readonly string[]>;
  readonly #tab: Tab;
  readonly #clock: Clock;
  readonly #kind: FinishKind;
  readonly #undecided = new Map<string, Promise<unknown>>();
  /** The finishes whose lock another tab is known to hold. That tab is emitting, or has. */
  readonly #lockedElsewhere = new Set<string>();
  /** The claims that this tab has seen, which clearing the storage does not undo. */
  #seen: readonly string[] = [];
  /** This tab's latest claim that outlasts its run, until it has been written a second time. */
  #ownClaim: string | undefined;
  #isCleared = false;
  #end!: () => void;
  readonly #ended = new Promise<void>((resolve) => (this.#end = resolve));

  constructor(main: StoredKey<Entry>, tab: Tab, clock: Clock, kind: FinishKind) {
    this.#kind = kind;
    this.#main = main;
    this.#claims = main.withSuffix('claims', CLAIMS);
    this.#tab = tab;
    this.#clock = clock;
  }

  /** Notes the claims of other tabs as they are made, until it is unsubscribed. */
  watchClaims(): Subscription {
    return this.#claims.watch(this.#tab, () => this.#noteClaims());
  }

  tryToClaim(finish: FinishToClaim): void {
    const isFinal = this.#kind === 'final';
    const name = this.#nameOf(finish);
    if (this.#undecided.has(name)) return;
    const watching = this.watchClaims();
    if (isFinal) watching.add(this.#tab.pageHide$.subscribe(() => this.claimAtOnce()));
    const decided = this.#decide(name, finish).finally(() => {
      watching.unsubscribe();
      this.#undecided.delete(name);
      this.#lockedElsewhere.delete(name);
    });
    this.#undecided.set(name, decided);
  }

  /** Whether any tab is known to have claimed this finish. */
  isClaimed(finish: FinishId): boolean {
    return this.#claimed().includes(this.#nameOf(finish));
  }

  /** For a tab that cannot wait for a lock. */
  claimAtOnce(): void {
    for (const name of this.#undecided.keys()) {
      if (!this.#lockedElsewhere.has(name) && this.#canClaim(name)) this.#claim(name, undefined);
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

  async #decide(name: string, finish: FinishToClaim): Promise<void> {
    const finishedAt = this.#clock.now();
    await Promise.resolve(); // The finish reaches its handlers first.
    if (!this.#canClaim(name)) return;

    const askedAt = this.#clock.now();
    const first = await this.#acquire(name, { ifAvailable: true });
    if (!first) this.#lockedElsewhere.add(name);
    const release = first ?? (await this.#acquire(name, {}));
    // A tab that had to queue, or was frozen meanwhile, may not have received another tab's claim yet.
    const mayBeStale =
      finish.mayBeStale === true || !first || this.#clock.now() - askedAt > UPDATE_DELAY;
    if (mayBeStale && this.#canClaim(name))
      await new Promise<void>((done) => this.#tab.waitForUpdates(done));
    // A finish of a run that a new `runId` has replaced is dropped. But a handler of the finish may
    // itself begin the next run, so that only applies to a claim that is late.
    const isReplaced = this.#clock.now() - finishedAt > UPDATE_DELAY && this.#isDropped(finish);
    if (!this.#canClaim(name) || isReplaced) return release?.();
    if (finish.outlastsRun) this.#ownClaim = name;
    this.#claim(name, release);
  }

  #nameOf({ series, finishes }: FinishId): string {
    return `${series}.${this.#kind === 'final' ? 1 : finishes}`;
  }

  #canClaim(name: string): boolean {
    return this.#finishes.observed && !this.#claimed().includes(name);
  }

  #isDropped(finish: FinishToClaim): boolean {
    const entry = this.#main.peek();
    return !finish.outlastsRun && entry !== undefined && hasDropped(entry, finish);
  }

  #claimed(): readonly string[] {
    const lists = [this.#seen, this.#claims.fromLastEvent ?? [], this.#claims.peek() ?? []];
    this.#seen = [...new Set(lists.flat())].slice(-2 * MOST_CLAIMS);
    return this.#seen;
  }

  /** Two tabs can claim the finishes of two runs at once, and then one list overwrites the other. */
  #noteClaims(): void {
    const seen = this.#claimed();
    const own = this.#ownClaim;
    if (own === undefined || this.#claims.peek()?.includes(own) !== false) return;
    this.#ownClaim = undefined;
    this.#claims.write([...seen.filter((name) => name !== own), own]);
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

  /** Resolves to a function that releases the lock, or to nothing if another tab holds it. */
  #acquire(finish: string, options: LockOptions): Promise<(() => void) | undefined> {
    return new Promise((resolve) => {
      // Where there are no locks, every tab acts as the holder.
      const withoutLock = () => resolve(() => undefined);
      const onGrant = (lock: Lock | null) =>
        lock ? new Promise<void>((release) => resolve(release)) : resolve(undefined);
      const request = this.#tab.locks?.request(`rxjs-countdown-timer:${finish}`, options, onGrant);
      if (request) request.catch(withoutLock);
      else withoutLock();
    });
  }
}
