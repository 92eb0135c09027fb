import type { SchedulerLike, Subscription } from 'rxjs';

/**
 * Native timers stand still while a machine sleeps and overflow after 24.8 days. Looking at the
 * clock once a minute covers both.
 */
const LONGEST_WAIT = 60_000;

/** A timer's one wait. It may ring early or late: the state machine judges by the clock. */
export class Alarm {
  readonly #scheduler: SchedulerLike;
  readonly #ring: () => void;
  #wait: Subscription | undefined;

  constructor(scheduler: SchedulerLike, onRing: () => void) {
    this.#scheduler = scheduler;
    this.#ring = () => {
      this.cancel();
      onRing();
    };
  }

  /** Leaves a wait that is already set as it is. */
  ensure(delay: number): void {
    if (this.#wait) return;
    const wait = this.#scheduler.schedule(this.#ring, Math.min(Math.max(delay, 0), LONGEST_WAIT));
    this.#keep(wait);
  }

  cancel(): void {
    this.#wait?.unsubscribe();
    this.#wait = undefined;
  }

  /** A synchronous scheduler has rung by now, and the wait which that set is the live one. */
  #keep(wait: Subscription): void {
    this.#wait ??= wait;
  }
}
