// Each wait is a race between an ordinary timer and one in a worker, which a hidden tab does not
// throttle. A content security policy can block a worker without any error that reaches this code,
// so the ordinary timer always runs: it is the fallback, with nothing to detect.

import { asyncScheduler, type SchedulerLike, type Subscription } from 'rxjs';
import { createScheduler, type Task } from './create-scheduler.js';
import { TimerWorker } from './timer-worker.js';

let worker: TimerWorker | undefined;

function race(task: Task, delay: number): Subscription {
  worker ??= new TimerWorker();
  const waiting = asyncScheduler.schedule(() => task.execute(), delay);
  // A coarse clock can make the worker's answer look early. It still counts, since the ordinary
  // timer may be a second away, and a timer that is woken early just waits again.
  waiting.add(worker.wait(delay, () => task.execute()));
  return waiting;
}

/**
 * Keeps ticks on time in a hidden tab, through a small worker. Where workers are missing or
 * blocked, it keeps time on ordinary timers.
 */
export const workerScheduler: SchedulerLike = createScheduler(
  { now: () => asyncScheduler.now() },
  race,
);
