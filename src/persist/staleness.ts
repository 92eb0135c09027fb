import type { Clock } from '../engine/clock.js';

/** How long news from other tabs can take to reach one that has just woken, with a margin. */
export const NEWS_TIME = 250;
/** A wake-up that is later than this, rounding aside, means that the tab was not listening. */
export const TOLERANCE = 20;
/** For this long before a warning or finish, the tab wakes often, so that a block cannot hide. */
const CLOSE_WATCH = 100;
const CLOSE_WATCH_INTERVAL = 25;

/**
 * Tells whether a tab can trust what it knows. One that was frozen, blocked or asleep reads stale
 * storage for a moment after it wakes, and its late alarm is the only sign of that.
 */
export class Staleness {
  readonly #tolerance: number;
  #expectedAt = Infinity;
  #staleUntil = -Infinity;

  constructor({ resolution = 0 }: Clock) {
    this.#tolerance = TOLERANCE + resolution;
  }

  /** Gives the wait to set, and expects the tab to be heard from when it is over. */
  plan(now: number, timeUntilWake: number, timeUntilAlert: number): number {
    const untilCloseWatch = Math.max(timeUntilAlert - CLOSE_WATCH, CLOSE_WATCH_INTERVAL);
    const wait = Math.min(timeUntilWake, untilCloseWatch);
    this.#expectedAt = now + Math.max(wait, 0);
    return wait;
  }

  /** Notes that the tab is awake. A timer that is at rest expected nothing. */
  noteAwake(now: number, isRunning: boolean): void {
    if (!isRunning) this.#expectedAt = Infinity;
    if (now <= this.#expectedAt + this.#tolerance) return;
    this.#staleUntil = now + NEWS_TIME;
    this.#expectedAt = now;
  }

  isStale(now: number): boolean {
    return now < this.#staleUntil;
  }

  /** For a tab that has waited for its news. */
  reset(): void {
    this.#expectedAt = Infinity;
    this.#staleUntil = -Infinity;
  }
}
