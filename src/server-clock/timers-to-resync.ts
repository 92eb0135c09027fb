import type { Runner, WakeableTimer } from '../engine/clock.js';
import { whenPageIsShown } from '../engine/page-shown.js';

/** The timers that a correction would change. While there are none, nothing is listened to. */
export class TimersToResync {
  readonly #timers = new Map<WakeableTimer, Runner>();
  readonly #onPageShown: () => void;
  #stopWatchingPage: (() => void) | undefined;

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

  delete(timer: WakeableTimer): void {
    this.#timers.delete(timer);
    if (!this.isEmpty) return;
    this.#stopWatchingPage?.();
    this.#stopWatchingPage = undefined;
  }

  wakeAll(): void {
    const all = [...this.#timers];
    for (const run of new Set(this.#timers.values())) {
      run(() => {
        for (const [timer] of all.filter(([, own]) => own === run)) {
          timer.resetAlarm(); // Its alarm was set by the old estimate.
          timer.wake();
        }
      });
    }
  }
}
