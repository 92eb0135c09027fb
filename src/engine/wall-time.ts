import type { SchedulerLike } from 'rxjs';

/** A scheduler whose `now()` can part from the system clock offers that clock as `wallTime()`. */
export interface WallTimeScheduler extends SchedulerLike {
  wallTime?(): number;
}

/** The time to compare with a `Date`, or to hand to another page or process. */
export function wallTime(scheduler: WallTimeScheduler): number {
  return scheduler.wallTime?.() ?? scheduler.now();
}
