import { check } from './util/check.js';

/** When `stop()` or `reset()` takes effect on a running timer. */
export const StopBehavior = {
  /** Now. A later `start()` resumes part-way through the interval. */
  STOP_IMMEDIATELY: 'STOP_IMMEDIATELY',
  /** When the current interval has ended with its tick or finish. The default. */
  STOP_AFTER_INTERVAL: 'STOP_AFTER_INTERVAL',
} as const;

/** One of the two values of `StopBehavior`. */
export type StopBehavior = (typeof StopBehavior)[keyof typeof StopBehavior];

/**
 * Whether a stop or reset waits for the current interval to end.
 *
 * @throws IllegalArgumentException if `behavior` is not a `StopBehavior`.
 */
export function isDeferred(behavior: unknown = StopBehavior.STOP_AFTER_INTERVAL): boolean {
  check(
    behavior === StopBehavior.STOP_AFTER_INTERVAL || behavior === StopBehavior.STOP_IMMEDIATELY,
    'behavior',
    behavior,
    'StopBehavior.STOP_IMMEDIATELY or StopBehavior.STOP_AFTER_INTERVAL',
  );
  return behavior === StopBehavior.STOP_AFTER_INTERVAL;
}
