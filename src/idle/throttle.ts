import type { Subscription } from 'rxjs';
import type { Clock } from '../engine/clock.js';

/**
 * Does its work at most once an interval, and once more after the last request. Unlike RxJS's
 * `throttleTime` it can be made to run at once, and it sets a timer only while a request is waiting.
 */
export class Throttle {
  readonly #clock: Clock;
  #interval: number;
  readonly #work: () => void;
  #doneAt: number;
  #waiting: Subscription | undefined;

  constructor(clock: Clock, interval: number, work: () => void, doneAt = -Infinity) {
    this.#clock = clock;
    this.#interval = interval;
    this.#work = work;
    this.#doneAt = doneAt;
  }

  /** A request that is waiting is then done by the new interval. */
  setInterval(interval: number): void {
    if (interval === this.#interval) return;
    this.#interval = interval;
    if (!this.#waiting) return;
    this.cancel();
    this.request();
  }

  request(): void {
    if (this.#waiting) return;
    const passed = this.#clock.now() - this.#doneAt;
    if (passed >= this.#interval || passed < 0) this.doNow();
    else this.#waiting = this.#clock.schedule(() => this.doNow(), this.#interval - passed);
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
}
