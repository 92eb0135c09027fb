import type { Subscription } from 'rxjs';
import { isReusable, type Clock, type ClockAction } from './clock.js';
import { whenPageIsShown } from './page-shown.js';
import type { Seam } from './seam.js';

/**
 * Native timers stand still while a machine sleeps and overflow after 24.8 days. Looking at the
 * clock once a minute covers both.
 */
const LONGEST_WAIT = 60_000;

const WAKE = { type: 'wake' } as const;

type Action = Subscription & Partial<ClockAction<unknown>>;

/** A timer's one wait. It may ring early or late: the state machine judges by the clock. */
export class Alarm {
  readonly #clock: Clock;
  readonly #ring: () => void;
  #isWaiting = false;
  #action: Action | undefined;
  #stopWatchingPage: (() => void) | undefined;

  constructor(clock: Clock, sleeper: Pick<Seam, 'send'>) {
    this.#clock = clock;
    this.#ring = () => {
      // An action that has rung holds nothing, and keeping it spares each tick a new one.
      if (!isReusable(clock) || !this.#action?.schedule) this.#dropAction();
      this.#isWaiting = false;
      sleeper.send(WAKE);
    };
  }

  /** Rings `timeUntil` after the reading `now`. A wait that is under way is left as it is. */
  set(timeUntil: number, now: number): void {
    if (this.#isWaiting) return;
    this.#stopWatchingPage ??= whenPageIsShown(() => {
      this.cancelWait();
      this.#wait(0, this.#clock.now());
    });
    const due = now + Math.min(Math.max(timeUntil, 0), LONGEST_WAIT);
    // Going by way of `due` rounds the delay to what the clock can hold. A fake clock then adds
    // fractional waits up to exactly the duration, and not to a hair more.
    this.#wait(due - now, now);
  }

  /** For a timer that may be about to wait for something else. */
  cancelWait(): void {
    if (this.#isWaiting) this.#dropAction();
    this.#isWaiting = false;
  }

  /** For a timer that has nothing to wait for. */
  turnOff(): void {
    this.cancelWait();
    this.#stopWatchingPage?.();
    this.#stopWatchingPage = undefined;
  }

  #wait(delay: number, from: number): void {
    // Reused, a native interval this short would spin for ever under fake timers, which round down.
    if (delay < 1) this.#dropAction();
    this.#isWaiting = true;
    const action =
      this.#action?.schedule?.(undefined, delay, from) ??
      this.#clock.schedule(this.#ring, delay, undefined, from);
    // A synchronous scheduler has rung by now, and any wait which that set is the live one.
    if (this.#isWaiting as boolean) this.#action ??= action;
  }

  #dropAction(): void {
    this.#action?.unsubscribe();
    this.#action = undefined;
  }
}
