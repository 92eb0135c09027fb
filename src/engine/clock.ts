import { asyncScheduler, type SchedulerAction, type SchedulerLike, type Subscription } from 'rxjs';
import { check, isObject } from '../check.js';
import type { ServerTime } from '../machine/server-time.js';
import type { State } from '../machine/state.js';
import type { Seam } from './seam.js';

export interface SchedulerOptions {
  /** The source of all clock readings and waits. RxJS's `asyncScheduler` by default. */
  readonly scheduler?: SchedulerLike | undefined;
}

/** What this library's own schedulers offer beyond RxJS's interface. */
export interface Clock {
  now(): number;
  /**
   * `from` is the reading that the delay counts from. Without it, two waits for one deadline would
   * part whenever the clock moved on between that reading and this call.
   */
  schedule<T>(work: Work<T>, delay?: number, state?: T, from?: number): Subscription;
  /** The system clock, where `now()` can part from it. */
  readonly wallTime?: (() => number) | undefined;
  /** How late a wait may be by design. */
  readonly resolution?: number | undefined;
  readonly reusable?: boolean;
  readonly server?: ServerLink | undefined;
  /** The clock that timers go by, where `now()` is not the one that durations need. */
  readonly forTimers?: Clock;
}

/** How a scheduler that knows a server's clock takes part in running a timer. */
export interface ServerLink {
  /** As of the clock's latest reading. */
  read(): ServerTime;
  /**
   * Called whenever the timer has come to rest, so that it can be woken at the next correction. Timers
   * with the same `run` are woken within one call of it.
   */
  attend(engine: Seam, state: State, run?: (work: () => void) => void): void;
}

export type Work<T> = (this: SchedulerAction<T>, state?: T) => void;

export interface ClockAction<T> extends Subscription {
  schedule(state?: T, delay?: number, from?: number): Subscription;
}

export function schedulerFrom(options: unknown, fallback: Clock = asyncScheduler): Clock {
  // RxJS takes a scheduler as a bare argument. Here that would silently run on the real clock.
  check(isObject(options) && !options.schedule, 'options', options, '{ scheduler }');
  const { scheduler = fallback } = options as SchedulerOptions;
  check(
    isObject(scheduler) &&
      typeof scheduler.now === 'function' &&
      typeof scheduler.schedule === 'function',
    'scheduler',
    scheduler,
    'an RxJS scheduler',
  );
  return (scheduler as Clock).forTimers ?? scheduler;
}

/** All of a clock but its waits, for a scheduler that waits in its own way. */
export function timeOf(clock: Clock): Omit<Clock, 'schedule'> {
  const { wallTime, resolution, server } = clock;
  return { now: () => clock.now(), wallTime, resolution, server };
}

/** The time to compare with a `Date`, or to hand to another page or process. */
export function wallTime(clock: Clock): number {
  return clock.wallTime?.() ?? clock.now();
}

/**
 * Whether one action can serve wait after wait. Only a known scheduler's can: a virtual one chains
 * its actions until the stack overflows, and one that wraps another would be bypassed.
 */
export function isReusable(clock: Clock): boolean | undefined {
  return clock === asyncScheduler || clock.reusable;
}
