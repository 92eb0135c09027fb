/** When `stop()` or `reset()` takes effect on a running timer. */
export const StopBehavior = {
  /** Now. A later `start()` resumes part-way through the interval. */
  STOP_IMMEDIATELY: 'STOP_IMMEDIATELY',
  /** When the current interval has ended with its tick or finish. The default. */
  STOP_AFTER_INTERVAL: 'STOP_AFTER_INTERVAL',
} as const;

export type StopBehavior = (typeof StopBehavior)[keyof typeof StopBehavior];
