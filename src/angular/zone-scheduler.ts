import { inject, NgZone, PLATFORM_ID } from '@angular/core';
import { Subscription, type SchedulerLike } from 'rxjs';
import { wallTime } from '../engine/clock.js';
import { createScheduler } from '../schedulers/create-scheduler.js';

/**
 * Gives a function that fits a scheduler to the current application. Waits run outside the zone, so
 * they never hold back stability, and work runs inside it, so views refresh. The server never waits.
 */
export function injectZoneAdapter(): (scheduler: SchedulerLike) => SchedulerLike {
  const zone = inject(NgZone);
  const onServer = inject(PLATFORM_ID) === 'server';

  return (scheduler) => {
    const time = { now: () => scheduler.now(), wallTime: () => wallTime(scheduler) };
    return createScheduler(time, (task, delay) => {
      if (onServer) return Subscription.EMPTY;
      const work = () => zone.run(() => task.execute());
      return zone.runOutsideAngular(() => scheduler.schedule(work, delay));
    });
  };
}
