import { Subject } from 'rxjs';
import type { ThresholdsCrossed } from '../machine/step.js';
import { isAhead } from '../machine/timeline.js';

interface Threshold {
  readonly ms: number;
  readonly subject: Subject<void>;
}

/** A Subject for each threshold that `whenTimeLeft` has a subscriber for. */
export class Thresholds {
  /** Highest first, which is the order in which they are crossed. */
  readonly #all: Threshold[] = [];

  subjectFor(ms: number): Subject<void> {
    const index = this.#indexOfFirst((other) => other <= ms);
    const existing = this.#all[index];
    if (existing?.ms === ms) return existing.subject;
    const subject = new Subject<void>();
    this.#all.splice(index, 0, { ms, subject });
    return subject;
  }

  dropIfUnobserved(ms: number): void {
    const index = this.#indexOfFirst((other) => other <= ms);
    if (this.#all[index]?.subject.observed === false) this.#all.splice(index, 1);
  }

  /** The threshold that comes next when this much time is left. */
  next(timeLeft: number): number | undefined {
    return this.#first((ms) => isAhead(ms, timeLeft))?.ms;
  }

  /** Each threshold is looked up afresh, since a handler may subscribe to or leave a lower one. */
  emit({ from, to }: ThresholdsCrossed): void {
    let next = this.#first((ms) => isAhead(ms, from));
    while (next && !isAhead(next.ms, to)) {
      const crossed = next.ms;
      next.subject.next();
      next = this.#first((ms) => ms < crossed);
    }
  }

  complete(): void {
    for (const { subject } of this.#all.splice(0)) subject.complete();
  }

  #first(isLowEnough: (ms: number) => boolean): Threshold | undefined {
    return this.#all[this.#indexOfFirst(isLowEnough)];
  }

  /** A binary search, so that subscribing stays quick with thousands of thresholds. */
  #indexOfFirst(isLowEnough: (ms: number) => boolean): number {
    let low = 0;
    let high = this.#all.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isLowEnough((this.#all[middle] as Threshold).ms)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
