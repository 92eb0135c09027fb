import type { Subscription } from 'rxjs';
import { isReusable, type Clock, type ClockAction, type WakeableTimer } from './clock.js';
import { whenPageIsShown } from './page-shown.js';

/**
 * Native timers stand still while a machine sleeps and overflow after 24.8 days. Looking at the
 * clock once a minute covers both.
 */
const LONGEST_WAIT = 60_000;

type Action = Subscription & Partial<ClockAction<unknown>>;

/** A timer's one scheduled wake-up. It may fire early or late, since the machine checks the clock. */
export class Alarm {
  readonly #clock: Clock;
  readonly #fire: () => void;
  #isWaiting = false;
  #action: Action | undefined;
  #stopWatchingPage: (() => void) | undefined;

  constructor(clock: Clock, timer: WakeableTimer) {
    this.#clock = clock;
    this.#fire = () => {
      // An action that has fired holds nothing, and reusing it saves making a new one at each tick.
      if (!isReusable(clock) || !this.#action?.schedule) this.#dropAction();
      this.#isWaiting = false;
      timer.wake();
    };
  }

  /** Fires `timeUntil` after the reading `now`. A wait that is under way is left as it is. */
  set(timeUntil: number, now: number): void {
    if (this.#isWaiting) return;
    this.#stopWatchingPage ??= whenPageIsShown(() => {
      this.cancelWait();
      this.#wait(0, this.#clock.now());
    });
    const due = now + Math.min(Math.max(timeUntil, 0), LONGEST_WAIT);
    // Working the delay out from `due` rounds it to what the clock can hold. A fake clock then adds
    // fractional waits up to exactly the duration, and not to a hair more.
    this.#wait(due - now, now);
  }

  /** Drops the wait, for a timer that may be about to set another. */
  cancelWait(): void {
    if (this.#isWaiting) this.#dropAction();
    this.#isWaiting = false;
  }

  /** Drops the wait and stops listening to the page, for a timer that is not running. */
  turnOff(): void {
    this.cancelWait();
    this.#stopWatchingPage?.();
    this.#stopWatchingPage = undefined;
  }

  #wait(delay: number, from: number): void {
    // Fake timers round down, so a reused native interval this short would loop for ever.
    if (delay < 1) this.#dropAction();
    this.#isWaiting = true;
    const action =
      this.#action?.schedule?.(undefined, delay, from) ??
      this.#clock.schedule(this.#fire, delay, undefined, from);
    // A synchronous scheduler has fired by now, and may have set a newer wait, which must be kept.
    if (this.#isWaiting as boolean) this.#action ??= action;
  }

  #dropAction(): void {
    this.#action?.unsubscribe();
    this.#action = undefined;
  }
}
