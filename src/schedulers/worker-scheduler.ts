// Each wait is a race between an ordinary timer and one in a worker, which a hidden tab does not
// throttle. A content security policy blocks a worker without any error that reaches this code, so
// the ordinary timer always runs: it is the fallback, with nothing to detect.

import { asyncScheduler, AsyncSubject, type SchedulerLike, type Subscription } from 'rxjs';
import * as workerTimers from 'worker-timers';
import { createScheduler, type Task } from './create-scheduler.js';

/** Browsers blur `performance.now()` by up to this much. */
const CLOCK_BLUR = 2;

let answered: AsyncSubject<void> | undefined;

/** Emits once the worker has answered. Until then it gets no requests, which would only pile up. */
function whenWorkerAnswers(): AsyncSubject<void> {
  if (!answered) {
    const subject = (answered = new AsyncSubject());
    try {
      workerTimers.setTimeout(() => {
        subject.next();
        subject.complete();
      }, 0);
    } catch {
      // No workers here, so it never answers.
    }
  }
  return answered;
}

function race(task: Task, delay: number): Subscription {
  const waiting = asyncScheduler.schedule(() => task.execute(), delay);
  const due = performance.now() + delay;
  waiting.add(
    whenWorkerAnswers().subscribe(() => {
      const id = workerTimers.setTimeout(
        () => {
          // A worker made after a sleep can be on a clock that is far ahead. Trusting it would spin.
          if (performance.now() > due - CLOCK_BLUR) task.execute();
        },
        Math.ceil(due - performance.now()),
      );
      waiting.add(() => workerTimers.clearTimeout(id));
    }),
  );
  return waiting;
}

/**
 * Keeps ticks on time in a hidden tab, through the `worker-timers` package. Where workers are
 * missing or blocked, it keeps time on ordinary timers.
 */
export const workerScheduler: SchedulerLike = createScheduler(
  { now: () => asyncScheduler.now() },
  race,
);
