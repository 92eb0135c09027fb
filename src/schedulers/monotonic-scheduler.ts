import { asyncScheduler, type SchedulerLike } from 'rxjs';
import { createScheduler } from './create-scheduler.js';

/** Ignores changes to the system clock. On some systems it does not count sleep. */
export const monotonicScheduler: SchedulerLike = /* @__PURE__ */ createScheduler(
  {
    // React Native may have no timeOrigin. Only differences between these readings matter.
    now: () => ((performance as Partial<Performance>).timeOrigin ?? 0) + performance.now(),
    // This clock falls behind with every sleep, and a new page would take that lag for time away.
    wallTime: () => asyncScheduler.now(),
  },
  // Native timers drop the fraction, which with this clock would make nearly every wake-up early.
  (task, delay) => asyncScheduler.schedule(() => task.execute(), Math.ceil(delay)),
);
