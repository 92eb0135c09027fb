import type { Subscription } from 'rxjs';
import { LONGEST_NATIVE_WAIT, type Clock } from '../engine/clock.js';

/**
 * Does its work at most once an interval, and once more after the last request. Unlike RxJS's
 * `throttleTime` it can be made to run at once, and it sets a timer only while a request is waiting.
 */
export class Throttle {
  readonly #clock: Clock;
  readonly #work: () => void;
  #interval = 0;
  #doneAt: number;
  #waiting: Subscription | undefined;

  constructor(clock: Clock, work: () => void, doneAt = -Infinity) {
    this.#clock = clock;
    this.#work = work;
    this.#doneAt = doneAt;
  }

  get isWaiting(): boolean {
    return this.#waiting !== undefined;
  }

  /** A request that is waiting is then done by the new interval. */
  setInterval(interval: number): void {
    if (interval === this.#interval) return;
    this.#interval = interval;
    if (this.#waiting) this.#requestAgain();
  }

  request(): void {
    if (this.#waiting) return;
    const passed = this.#clock.now() - this.#doneAt;
    const wait = this.#interval - passed;
    if (wait <= 0 || passed < 0) return this.doNow();
    const then = () => (wait > LONGEST_NATIVE_WAIT ? this.#requestAgain() : this.doNow());
    this.#waiting = this.#clock.schedule(then, Math.min(wait, LONGEST_NATIVE_WAIT));
  }

  doNow(): void {
    this.cancel();
    this.#doneAt = this.#clock.now();
    this.#work();
  }

  cancel(): void {
    this.#waiting?.unsubscribe();
    this.#waiting = undefined;
  }

  #requestAgain(): void {
    this.cancel();
    this.request();
  }
}
