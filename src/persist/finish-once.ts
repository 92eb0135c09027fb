// Chooses the one tab that emits for a finish.
//
// Every subscribed tab asks for a Web Lock named after the finish, and whoever holds it emits unless
// storage says that some tab has. The first holder emits at once, since its page may be about to
// close. The others queue, so that one of them steps in if the holder closes without emitting.

import { Subject, type Observable } from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { MOST_CLAIMS, type Claims } from './entry.js';
import type { Slot } from './slot.js';
import type { Tab } from './tab.js';

/** The lock is kept until the claim has reached every tab that is awake. */
const KEEP_LOCK = 1000;

export class FinishOnce {
  readonly #finishes = new Subject<void>();
  readonly finishes$: Observable<void> = this.#finishes.asObservable();
  readonly #claims: Slot<Claims>;
  readonly #tab: Tab;
  readonly #clock: Clock;
  readonly #undecided = new Set<Promise<unknown>>();
  #end!: () => void;
  readonly #ended = new Promise<void>((resolve) => (this.#end = resolve));

  constructor(claims: Slot<Claims>, tab: Tab, clock: Clock) {
    this.#claims = claims;
    this.#tab = tab;
    this.#clock = clock;
  }

  contendFor(finish: string): void {
    const decided = this.#contend(finish).finally(() => this.#undecided.delete(decided));
    this.#undecided.add(decided);
  }

  /** A finish handler may well stop the sharing, and that finish must still be emitted. */
  end(): void {
    this.#end();
    if (this.#undecided.size === 0) this.#finishes.complete();
    else void Promise.all(this.#undecided).then(() => this.#finishes.complete());
  }

  async #contend(finish: string): Promise<void> {
    await Promise.resolve(); // The finish reaches its handlers first.
    if (!this.#isOpen(finish)) return;

    let release = await this.#acquire(finish, { ifAvailable: true });
    if (!release) {
      release = await this.#acquire(finish, {});
      if (this.#isOpen(finish))
        await new Promise<void>((resolve) => this.#tab.waitForNews(resolve));
    }
    if (this.#isOpen(finish)) this.#claim(finish, release);
    else release?.();
  }

  #isOpen(finish: string): boolean {
    return this.#finishes.observed && !this.#claims.peek()?.claimed.includes(finish);
  }

  #claim(finish: string, release: (() => void) | undefined): void {
    const claimed = [...(this.#claims.peek()?.claimed ?? []), finish].slice(-MOST_CLAIMS);
    const isStored = this.#claims.write({ version: 1, claimed });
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
