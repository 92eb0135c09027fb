import { inject, NgZone, PLATFORM_ID } from '@angular/core';
import { Subscription, type SchedulerLike } from 'rxjs';
import { wallTime, type WallTimeScheduler } from '../engine/wall-time.js';
import type { Work } from '../schedulers/action.js';

/**
 * Gives a function that fits a scheduler to the current application. Waits run outside the zone, so
 * they never hold back stability, and work runs inside it, so views refresh. The server never waits.
 */
export function injectZoneAdapter(): (scheduler: SchedulerLike) => WallTimeScheduler {
  const zone = inject(NgZone);
  const onServer = inject(PLATFORM_ID) === 'server';

  return (scheduler) => ({
    now: () => scheduler.now(),
    wallTime: () => wallTime(scheduler),
    schedule<T>(work: Work<T>, delay?: number, state?: T) {
      if (onServer) return Subscription.EMPTY;
      const inZone: Work<T> = function (current) {
        zone.run(work, this, [current]);
      };
      return zone.runOutsideAngular(() => scheduler.schedule(inZone, delay, state));
    },
  });
}
