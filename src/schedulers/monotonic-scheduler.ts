import { asyncScheduler, type SchedulerLike } from 'rxjs';
import type { WallTimeScheduler } from '../engine/wall-time.js';
import type { Work } from './action.js';

const scheduler: WallTimeScheduler = {
  now: () => performance.timeOrigin + performance.now(),
  // This clock falls behind with every sleep, and a new page would take that lag for time away.
  wallTime: () => asyncScheduler.now(),
  // Native timers drop the fraction, which with this clock would make nearly every wake-up early.
  schedule: <T>(work: Work<T>, delay = 0, state?: T) =>
    asyncScheduler.schedule(work, Math.ceil(delay), state),
};

/** Ignores changes to the system clock. On some systems it does not count sleep. */
export const monotonicScheduler: SchedulerLike = scheduler;
