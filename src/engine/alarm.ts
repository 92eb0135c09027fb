import type { SchedulerAction, Subscription } from 'rxjs';
import { isReusable, type Clock } from './clock.js';

/**
 * Native timers stand still while a machine sleeps and overflow after 24.8 days. Looking at the
 * clock once a minute covers both.
 */
const LONGEST_WAIT = 60_000;

/** A timer's one wait. It may ring early or late: the state machine judges by the clock. */
export class Alarm {
  readonly #clock: Clock;
  readonly #ring: () => void;
  #isSet = false;
  #action: (Subscription & Partial<SchedulerAction<unknown>>) | undefined;

  constructor(clock: Clock, sleeper: { wake(): void }) {
    this.#clock = clock;
    this.#ring = () => {
      // Keeping the action for the next wait spares each tick a new one.
      if (isReusable(clock) && this.#action?.schedule) this.#isSet = false;
      else this.cancel();
      sleeper.wake();
    };
  }

  /** Leaves a wait that is already set as it is. */
  set(timeUntilWake: number): void {
    if (this.#isSet) return;
    const delay = Math.min(Math.max(timeUntilWake, 0), LONGEST_WAIT);
    this.#isSet = true;
    const action =
      this.#action?.schedule?.(undefined, delay) ?? this.#clock.schedule(this.#ring, delay);
    // A synchronous scheduler has rung by now, and any wait which that set is the live one.
    if (this.#isSet as boolean) this.#action ??= action;
  }

  /** An action that has rung holds nothing, so it is kept for the next wait. */
  cancel(): void {
    if (!this.#isSet) return;
    this.#isSet = false;
    this.#action?.unsubscribe();
    this.#action = undefined;
  }
}
