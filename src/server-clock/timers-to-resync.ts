import { asyncScheduler, type Subscription } from 'rxjs';
import type { Runner, WakeableTimer } from '../engine/clock.js';
import { whenPageIsShown } from '../engine/page-shown.js';

/** The timers that a correction would change. While there are none, nothing waits or listens. */
export class TimersToResync {
  readonly #timers = new Map<WakeableTimer, Runner>();
  readonly #beingWoken = new Set<WakeableTimer>();
  readonly #onPageShown: () => void;
  #stopWatchingPage: (() => void) | undefined;
  #nextTurn: Subscription | undefined;

  constructor(onPageShown: () => void) {
    this.#onPageShown = onPageShown;
  }

  get isEmpty(): boolean {
    return this.#timers.size === 0;
  }

  add(timer: WakeableTimer, run: Runner): void {
    this.#timers.set(timer, run);
    this.#stopWatchingPage ??= whenPageIsShown(this.#onPageShown);
  }

  /** Returns whether the timer was one of them. */
  delete(timer: WakeableTimer): boolean {
    const wasListed = this.#timers.delete(timer);
    if (this.isEmpty) {
      this.#nextTurn?.unsubscribe();
      this.#stopWatchingPage?.();
      this.#stopWatchingPage = undefined;
    }
    return wasListed;
  }

  /** Waking a timer has it tracked again, so this does nothing for one that it is already waking. */
  wakeOne(timer: WakeableTimer): void {
    if (this.#beingWoken.has(timer)) return;
    this.#beingWoken.add(timer);
    try {
      timer.resetAlarm(); // Its alarm was set by the old estimate.
      timer.wake();
    } finally {
      this.#beingWoken.delete(timer);
    }
  }

  wakeAll(): void {
    const all = [...this.#timers];
    for (const run of new Set(this.#timers.values())) {
      run(() => {
        for (const [timer] of all.filter(([, own]) => own === run)) this.wakeOne(timer);
      });
    }
  }

  wakeAllSoon(): void {
    this.#nextTurn?.unsubscribe();
    if (!this.isEmpty) this.#nextTurn = asyncScheduler.schedule(() => this.wakeAll());
  }
}
