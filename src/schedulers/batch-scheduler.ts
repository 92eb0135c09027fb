import { asyncScheduler, type SchedulerLike } from 'rxjs';
import { checkNumber, checkOptions } from '../util/check.js';
import { createBatching } from './batching.js';

/** The options of `createBatchScheduler`. */
export interface BatchSchedulerOptions {
  /**
   * Rounds each wake-up up to a multiple of this many milliseconds on the clock, so that scattered
   * deadlines share it. Work is at most that late, and never early.
   */
  readonly resolution?: number | undefined;
}

/**
 * A scheduler for thousands of timers: waits that are due together share one native timer. It runs
 * on `asyncScheduler`, so virtual time and fake timers drive it too.
 *
 * @throws IllegalArgumentException for a `resolution` below 1.
 * @example
 * const service = new CountdownTimerService({ scheduler: createBatchScheduler() });
 */
export function createBatchScheduler(options: BatchSchedulerOptions = {}): SchedulerLike {
  return createBatching({ clock: asyncScheduler, resolution: resolutionFrom(options) });
}

/**
 * The `resolution` in these options, if there is one.
 *
 * @throws IllegalArgumentException if it is not a number from 1 up.
 */
export function resolutionFrom(options: BatchSchedulerOptions): number | undefined {
  checkOptions(options);
  const { resolution } = options;
  return resolution === undefined ? undefined : checkNumber('resolution', resolution, 1);
}
