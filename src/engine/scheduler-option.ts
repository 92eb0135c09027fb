import { asyncScheduler, type SchedulerLike } from 'rxjs';
import { check, checkOptions, isObject } from '../check.js';

export interface SchedulerOptions {
  /** The source of all clock readings and waits. RxJS's `asyncScheduler` by default. */
  readonly scheduler?: SchedulerLike | undefined;
}

export function schedulerFrom(
  options: SchedulerOptions,
  fallback: SchedulerLike = asyncScheduler,
): SchedulerLike {
  checkOptions(options);
  // RxJS takes a scheduler as a bare argument. Here that would silently run on the real clock.
  check(!isScheduler(options), 'options', options, '{ scheduler }');
  const { scheduler = fallback } = options;
  check(isScheduler(scheduler), 'scheduler', scheduler, 'an RxJS scheduler');
  return scheduler;
}

function isScheduler(value: unknown): boolean {
  return isObject(value) && typeof value.now === 'function' && typeof value.schedule === 'function';
}
