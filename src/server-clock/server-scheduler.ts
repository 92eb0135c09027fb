import { asyncScheduler, type Observable, type SchedulerLike } from 'rxjs';
import type { Clock, Work } from '../engine/clock.js';
import type { Deadline } from '../input/deadline.js';
import { isGiven } from '../input/settings.js';
import { resolutionFrom, type BatchSchedulerOptions } from '../schedulers/batch-scheduler.js';
import { createBatching } from '../schedulers/batching.js';
import { checkCallback } from '../util/check.js';
import { safeErrorHandler, type ErrorHandler } from '../util/handlers.js';
import { ServerClock } from './server-clock.js';

/** The options of `createServerScheduler`. */
export interface ServerSchedulerOptions extends BatchSchedulerOptions {
  /**
   * Returns the server's present time, from a response that is never cached. It is called when a timer
   * first runs or has a date, when the page is shown again, when the device's clock has jumped, and
   * again after a failure.
   */
  readonly fetchTime?:
    (() => PromiseLike<Deadline | null> | Observable<Deadline | null>) | undefined;
  /** Called when `fetchTime` fails, or when no time has come after 5 s. `console.warn` by default. */
  readonly onError?: ErrorHandler | undefined;
}

/** A scheduler whose `now()` is the server's time. */
export interface ServerScheduler extends SchedulerLike {
  /**
   * Sets the server's present time, such as a response's `Date` header. `null` does nothing.
   *
   * @throws IllegalArgumentException if it is not a time that can be the present.
   */
  readonly sync: (time: Deadline | null | undefined) => void;
}

/**
 * A scheduler on which deadlines and `since` use the server's time, as its `now()` does. Durations use
 * the device's clock. Until it has that time, for up to 5 s, no deadline warns or finishes.
 *
 * @throws IllegalArgumentException for a bad option.
 * @example
 * const scheduler = createServerScheduler({ fetchTime: async () => (await fetch('/now')).json() });
 * new CountdownTimer({ scheduler }).set({ until: lot.endsAt }).start();
 */
export function createServerScheduler(options: ServerSchedulerOptions = {}): ServerScheduler {
  const resolution = resolutionFrom(options);
  checkCallback('fetchTime', options.fetchTime);
  checkCallback('onError', options.onError);

  const server = new ServerClock(options.fetchTime, safeErrorHandler(options.onError));
  const device: Clock = {
    now: () => server.deviceTime(),
    schedule: (work, delay) => asyncScheduler.schedule(work, delay),
    server,
  };
  const forTimers = createBatching({ clock: device, resolution });
  const scheduler: ServerScheduler & Clock = {
    now: () => server.deviceTime() + server.read().offset,
    schedule: <T>(work: Work<T>, delay?: number, state?: T) =>
      forTimers.schedule(work, delay, state),
    sync(time) {
      if (isGiven(time)) server.sync(time);
    },
    forTimers,
  };
  return scheduler;
}
