import { check } from './check.js';

/** When `stop()` or `reset()` takes effect on a running timer. */
export const StopBehavior = {
  /** Now. A later `start()` resumes part-way through the interval. */
  STOP_IMMEDIATELY: 'STOP_IMMEDIATELY',
  /** When the current interval has ended with its tick or finish. The default. */
  STOP_AFTER_INTERVAL: 'STOP_AFTER_INTERVAL',
} as const;

export type StopBehavior = (typeof StopBehavior)[keyof typeof StopBehavior];

export function isDeferred(behavior: unknown = StopBehavior.STOP_AFTER_INTERVAL): boolean {
  check(
    behavior === StopBehavior.STOP_AFTER_INTERVAL || behavior === StopBehavior.STOP_IMMEDIATELY,
    'behavior',
    behavior,
    'StopBehavior.STOP_IMMEDIATELY or StopBehavior.STOP_AFTER_INTERVAL',
  );
  return behavior === StopBehavior.STOP_AFTER_INTERVAL;
}
