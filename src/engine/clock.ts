import { asyncScheduler, type SchedulerAction, type SchedulerLike, type Subscription } from 'rxjs';
import type { StampedCommand } from '../machine/command.js';
import type { SettingsAndReading } from '../machine/server-time.js';
import type { Reading, ServerTime, State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import { check, isObject } from '../util/check.js';

/** Native timers fire at once when asked for more. It is 2 ** 31 - 1. */
export const LONGEST_NATIVE_WAIT = 2_147_483_647;

/** The option that chooses a timer's scheduler. */
export interface SchedulerOptions {
  /** The source of all clock readings and waits. RxJS's `asyncScheduler` by default. */
  readonly scheduler?: SchedulerLike | undefined;
}

/** An RxJS scheduler, with the optional members that this library's own schedulers add. */
export interface Clock {
  now(): number;
  /**
   * `from` is the reading that the delay counts from. Without it, two waits for one deadline would
   * be due at different times whenever the clock moved on between that reading and this call.
   */
  schedule<T>(work: Work<T>, delay?: number, state?: T, from?: number): Subscription;
  /** The system clock, if `now()` can differ from it. */
  readonly wallTime?: (() => number) | undefined;
  /** How late a wait may be by design. */
  readonly resolution?: number | undefined;
  /** Whether an action can be scheduled again after it has run. */
  readonly reusable?: boolean;
  readonly server?: ServerLink | undefined;
  readonly longList?: LongList | undefined;
  /** The clock that timers use in this one's place, if `now()` is not right for durations. */
  readonly forTimers?: Clock;
}

/** What an alarm or a server's clock may ask of a timer. */
export interface WakeableTimer {
  readonly isSuspended: boolean;
  /** Emits whatever is due now. */
  wake(): void;
  /** Cancels the alarm, and sets it again from a new reading of the clock. */
  resetAlarm(): void;
}

/** Lets a scheduler put a tick off, so that it shares a wake-up with other timers' ticks. */
export interface LongList {
  /** Whether so many timers are running that their ticks are being put off. */
  readonly isLong: boolean;
  /** Returns how long a running timer waits. Its next threshold or finish is `longest` away. */
  adjustWait(wait: number, timer: object, state: SettingsAndReading, longest: number): number;
  /** For a timer that has stopped. */
  forget(timer: object): void;
}

/** Calls `work`, inside whatever a framework needs around it, such as Angular's zone. */
export type Runner = (work: () => void) => void;

/** The function that a timer's `scan` runs. */
export type Transition = (state: State, stamped: StampedCommand) => Step;

/** What a server's clock needs to know of a timer or a tag. */
export type TrackedState = SettingsAndReading &
  Pick<State, 'status' | 'unconfirmedEnd'> &
  Partial<Pick<State, 'needsEmit' | 'awaitsReplay'>>;

/** How a scheduler that knows a server's clock takes part in running a timer. */
export interface ServerLink {
  /** What is known of the server's clock, as of the scheduler's latest reading. */
  read(): ServerTime;
  /** Returns what one timer runs in place of the machine's `transition`. */
  readonly createTransition: () => Transition;
  /**
   * Called after each of a timer's commands, so that the timer can be woken when the server's time
   * is corrected. Timers with the same `run` are woken within one call of it.
   */
  track(timer: WakeableTimer, state: TrackedState, run?: Runner): void;
}

/** What RxJS schedules. */
export type Work<T> = (this: SchedulerAction<T>, state?: T) => void;

/** A scheduled action of one of this library's schedulers. */
export interface ClockAction<T> extends Subscription {
  schedule(state?: T, delay?: number, from?: number): Subscription;
}

/**
 * The clock that a timer with these options uses.
 *
 * @throws IllegalArgumentException if `options` is not an object, or its `scheduler` is not one.
 */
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

/** All of a clock except `schedule`, for a scheduler that reads the same time but waits differently. */
export function timeOf(clock: Clock): Omit<Clock, 'schedule'> {
  const { wallTime, resolution, server, longList } = clock;
  return { now: () => clock.now(), wallTime, resolution, server, longList };
}

/** The time to compare with a `Date`, or to hand to another page or process. */
export function wallTime(clock: Clock): number {
  return clock.wallTime?.() ?? clock.now();
}

/** Reads the scheduler's own time, and the date by the system's clock or the server's. */
export function readClock(clock: Clock): Reading {
  const now = clock.now();
  const server = clock.server?.read() ?? null;
  const date = (clock.wallTime?.() ?? now) + (server?.offset ?? 0);
  return { now, date, server };
}

/**
 * Whether one action can serve wait after wait. Only a known scheduler's can: a virtual one chains
 * its actions until the stack overflows, and one that wraps another would be bypassed.
 */
export function isReusable(clock: Clock): boolean | undefined {
  return clock === asyncScheduler || clock.reusable;
}
