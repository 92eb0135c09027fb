import { distinctUntilChanged, filter, finalize, map, Observable, takeWhile } from 'rxjs';
import { schedulerFrom, wallTime, type SchedulerOptions } from './engine/clock.js';
import { Engine } from './engine/engine.js';
import { isDigits, readDeadline, type Deadline } from './input/deadline.js';
import { forDeadline, forDuration, readTicking, type ZoneOptions } from './input/settings.js';
import { readTimeZone, type Zone } from './input/time-zone.js';
import { warnOfUnits } from './input/units.js';
import { LONGEST_DURATION } from './machine/settings.js';
import { waitsAtEnd } from './machine/timeline.js';
import { check, isBetween } from './util/check.js';

/** The options of `countdown`. */
export interface CountdownOptions extends SchedulerOptions, ZoneOptions {
  /** 1000 by default. */
  readonly tickInterval?: number | undefined;
  /** Goes on below zero, and never completes. */
  readonly overtime?: boolean | undefined;
}

/**
 * Counts down to `due`, afresh for each subscriber. A number is a duration, and anything else is a
 * deadline. Emits the time left at once, then at each whole multiple of the interval left, then 0,
 * and completes. After a late wake-up only the latest value is emitted.
 *
 * @throws IllegalArgumentException for a bad `due` or option, from the call and not on subscribing.
 * @example
 * countdown(2500).subscribe(console.log); // 2500, 2000, 1000, 0
 */
export function countdown(due: Deadline, options: CountdownOptions = {}): Observable<number> {
  const scheduler = schedulerFrom(options);
  const until = readDue(due, readTimeZone(options.timeZone));
  const { tickInterval, overtime } = options;
  const ticking = readTicking({ tickInterval, overtime }, 'end');
  const settings = until === null ? forDuration(due, ticking) : forDeadline(until, ticking);
  if (until === null) warnOfUnits(settings, wallTime(scheduler));

  return new Observable((subscriber) => {
    const engine = new Engine(scheduler);
    engine.send({ type: 'set', settings });
    engine.send({ type: 'start' });
    const timeLeft$ = engine.state$.pipe(
      // Zero is this stream's finish, so it too waits for the server's time.
      filter(() => !waitsAtEnd(engine.state)),
      map(({ timeLeft }) => timeLeft),
      // A run that begins in overtime shows the same time again with its finish.
      distinctUntilChanged(),
      takeWhile((timeLeft) => timeLeft > 0 || ticking.overtime, true),
      finalize(() => engine.dispose()),
    );
    return timeLeft$.subscribe(subscriber);
  });
}

/** Returns the deadline, or `null` for a duration. */
function readDue(due: unknown, zone: Zone): number | null {
  check(!isDigits(due), 'due', due, 'a number for a duration, or new Date(timestamp)');
  if (typeof due !== 'number') return readDeadline('due', due, zone);
  const expected = 'a valid Date, or milliseconds up to Number.MAX_SAFE_INTEGER';
  check(isBetween(due, -LONGEST_DURATION, LONGEST_DURATION), 'due', due, expected);
  return null;
}
