import { Observable } from 'rxjs';
import { check, checkBoolean, checkNumber, isBetween } from './check.js';
import { schedulerFrom, wallTime, type SchedulerOptions } from './engine/clock.js';
import { Engine } from './engine/engine.js';
import { STATE_LEVEL } from './engine/listeners.js';
import { selectState } from './engine/selectors.js';
import { LONGEST_DURATION, type Run } from './machine/state.js';
import { latestTickDue } from './machine/timeline.js';

export interface CountdownOptions extends SchedulerOptions {
  /** 1000 by default. */
  readonly tickInterval?: number | undefined;
  /** Goes on below zero, and never completes. */
  readonly overtime?: boolean | undefined;
}

/**
 * Counts down to `due`, a duration or a date, afresh for each subscriber. Emits the time left at
 * once, then at each whole multiple of the interval left, then 0, and completes. After a late
 * wake-up only the latest value is emitted.
 *
 * @example
 * countdown(2500).subscribe(console.log); // 2500, 2000, 1000, 0
 */
export function countdown(due: number | Date, options: CountdownOptions = {}): Observable<number> {
  const isDate = due instanceof Date;
  const time = isDate ? due.getTime() : due;
  check(
    isBetween(time, -LONGEST_DURATION, LONGEST_DURATION),
    'due',
    time,
    'a valid Date, or milliseconds up to Number.MAX_SAFE_INTEGER',
  );
  const scheduler = schedulerFrom(options);
  const { tickInterval = 1000, overtime = false } = options;
  checkNumber('tickInterval', tickInterval, 1);
  checkBoolean('overtime', overtime);

  return new Observable((subscriber) => {
    const timeLeft = isDate ? time - wallTime(scheduler) : time;
    if (timeLeft <= 0 && !overtime) {
      subscriber.next(0);
      subscriber.complete();
      return;
    }

    const engine = new Engine(scheduler);
    subscriber.add(() => engine.dispose());
    engine.run({ type: 'restore', run: runUpToZero(timeLeft, tickInterval, overtime), away: 0 });
    engine.observe(STATE_LEVEL, selectState).subscribe(({ status, elapsed }) => {
      subscriber.next(0 - elapsed); // Plain negation would give -0.
      if (status === 'finished') subscriber.complete();
    });
  });
}

/** A run whose running time is 0 at the deadline, so that its ticks line up with the time left. */
function runUpToZero(timeLeft: number, tickInterval: number, overtime: boolean): Run {
  const duration = overtime ? Infinity : 0;
  const run: Run = {
    status: 'running',
    pending: null,
    tickInterval,
    configuredDuration: duration,
    duration,
    elapsed: -timeLeft,
    ticks: -Infinity,
  };
  return { ...run, ticks: latestTickDue(run) };
}
