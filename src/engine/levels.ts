import { Subject } from 'rxjs';
import type { Fall } from '../machine/step.js';
import { isAhead } from '../machine/timeline.js';

interface Watched {
  readonly level: number;
  readonly subject: Subject<void>;
}

/** A Subject for each level that `whenTimeLeft` has a subscriber for. */
export class Levels {
  /** Highest first, which is the order in which they are crossed. */
  readonly #watched: Watched[] = [];

  watch(level: number): Subject<void> {
    const index = this.#indexOfFirst((other) => other <= level);
    const existing = this.#watched[index];
    if (existing?.level === level) return existing.subject;
    const subject = new Subject<void>();
    this.#watched.splice(index, 0, { level, subject });
    return subject;
  }

  dropIfUnwatched(level: number): void {
    const index = this.#indexOfFirst((other) => other <= level);
    const watched = this.#watched[index];
    if (watched?.subject.observed === false) this.#watched.splice(index, 1);
  }

  /** The level that comes next when this much time is left. */
  next(timeLeft: number): number | undefined {
    return this.#first((level) => isAhead(level, timeLeft))?.level;
  }

  /** Each level is looked up afresh, since a handler may watch or drop the ones below its own. */
  cross({ from, to }: Fall): void {
    let next = this.#first((level) => isAhead(level, from));
    while (next && !isAhead(next.level, to)) {
      const crossed = next.level;
      next.subject.next();
      next = this.#first((level) => level < crossed);
    }
  }

  complete(): void {
    for (const { subject } of this.#watched.splice(0)) subject.complete();
  }

  #first(isLowEnough: (level: number) => boolean): Watched | undefined {
    return this.#watched[this.#indexOfFirst(isLowEnough)];
  }

  /** A binary search, so that thousands of levels join as quickly as a few. */
  #indexOfFirst(isLowEnough: (level: number) => boolean): number {
    let low = 0;
    let high = this.#watched.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isLowEnough((this.#watched[middle] as Watched).level)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
