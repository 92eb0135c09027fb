import { Subscription } from 'rxjs';

export const EPOCH = Date.UTC(2026, 0, 1);
const FLOAT_NOISE = 0.001;

/**
 * A scheduler with the vices that virtual time lacks. `time` is the true time since the test began.
 * The clock can be set apart from it, and waits stand still during sleep, as native timers do.
 */
export class HandScheduler {
  time = 0;
  waits = new Set();
  /** Turns the delay that was asked for into the one that is served. */
  distort = (delay) => delay;
  #clockOffset = EPOCH;

  now() {
    return this.time + this.#clockOffset;
  }

  schedule(work, delay = 0, state) {
    const nativeDelay = delay > 2 ** 31 - 1 ? 1 : delay;
    const wait = { due: this.time + this.distort(nativeDelay), work: () => work(state) };
    this.waits.add(wait);
    return new Subscription(() => this.waits.delete(wait));
  }

  /** Lets time pass up to `time`, serving each wait when it is due. */
  runTo(time) {
    for (let wait; (wait = this.#earliest()) && wait.due <= time + FLOAT_NOISE;) {
      this.time = Math.max(this.time, wait.due);
      this.waits.delete(wait);
      wait.work();
    }
    this.time = Math.max(this.time, time);
  }

  /** The thread is busy: time passes and no wait is served. */
  block(ms) {
    this.time += ms;
  }

  sleep(ms) {
    this.time += ms;
    for (const wait of this.waits) wait.due += ms;
  }

  shiftClock(ms) {
    this.#clockOffset += ms;
  }

  #earliest() {
    return [...this.waits].sort((a, b) => a.due - b.due)[0];
  }
}
