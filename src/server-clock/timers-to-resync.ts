import { asyncScheduler, type Subscription } from 'rxjs';
import type { Runner, WakeableTimer } from '../engine/clock.js';
import { whenPageIsShown } from '../engine/page-shown.js';

interface Tracking {
  readonly run: Runner;
  /** After this, by the device's clock, the timer takes an answer but is no reason to ask for one. */
  readonly askUntil: number;
}

/** The timers that a correction would change. While there are none, nothing waits or listens. */
export class TimersToResync {
  readonly #timers = new Map<WakeableTimer, Tracking>();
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

  isWorthAsking(now: number): boolean {
    return [...this.#timers.values()].some(({ askUntil }) => now <= askUntil);
  }

  add(timer: WakeableTimer, tracking: Tracking): void {
    this.#timers.set(timer, tracking);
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
    for (const run of new Set(all.map(([, tracking]) => tracking.run))) {
      run(() => {
        for (const [timer] of all.filter(([, own]) => own.run === run)) this.wakeOne(timer);
      });
    }
  }

  wakeAllSoon(): void {
    this.#nextTurn?.unsubscribe();
    if (!this.isEmpty) this.#nextTurn = asyncScheduler.schedule(() => this.wakeAll());
  }
}
