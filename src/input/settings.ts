import { check, checkBoolean, checkNumber, checkOneOf, isBetween, refuse } from '../check.js';
import { LONGEST_DURATION, type Settings } from '../machine/settings.js';
import { EARLIEST_TIMESTAMP, readUntil, type Deadline } from './deadline.js';

export interface TickOptions {
  /** 1000 by default. */
  readonly tickInterval?: number | undefined;
  /** Goes on below zero after the finish. */
  readonly overtime?: boolean | undefined;
  /** Whether ticks fall on whole multiples of the time left (`'end'`) or of the time elapsed. */
  readonly align?: 'start' | 'end' | undefined;
}

/** What `set` takes: a duration in milliseconds or a deadline, and how to tick. */
export type CountdownSettings = TickOptions &
  (
    | { readonly duration: number; readonly until?: undefined }
    | { readonly until: Deadline; readonly duration?: undefined }
  );

export type Ticking = Pick<Settings, 'tickInterval' | 'overtime' | 'align'>;

const TIMESTAMP_ADVICE =
  'It looks like a timestamp. Pass it as until, or to countdown() as new Date(timestamp)';

const TEN_YEARS = 10 * 365.25 * 86_400_000;

/** Checks what `set` was given. `date` is the clock's reading, which tells timestamps apart. */
export function readSettings(options: CountdownSettings, date: number): Settings {
  const { duration, until } = options;
  checkNotBoth(duration, until);
  const ticking = readTicking(options, 'end');
  if (isGiven(until)) return forDeadline(readUntil(until, date), ticking);
  checkNotTimestamp(duration, date);
  return forDuration(duration, ticking);
}

export function readTicking(options: TickOptions, defaultAlign: Settings['align']): Ticking {
  const { tickInterval = 1000, overtime = false, align = defaultAlign } = options;
  checkNumber('tickInterval', tickInterval, 1);
  checkBoolean('overtime', overtime);
  checkOneOf('align', align, ['start', 'end']);
  return { tickInterval, overtime, align };
}

export function forDeadline(until: number, ticking: Ticking): Settings {
  return { ...ticking, duration: 0, until }; // The machine measures the duration.
}

export function forDuration(duration: unknown, ticking: Ticking): Settings {
  // A stopwatch has no end to line up with, or to go past.
  if (duration === Infinity) {
    return { ...ticking, overtime: false, align: 'start', duration, until: null };
  }
  const shortest = ticking.overtime ? -LONGEST_DURATION : -Infinity;
  check(
    duration === shortest || isBetween(duration, shortest, LONGEST_DURATION),
    'duration',
    duration,
    'milliseconds within Number.MAX_SAFE_INTEGER, or Infinity, or else a deadline as until',
  );
  return { ...ticking, duration, until: null };
}

export function checkNotBoth(duration: unknown, until: unknown): void {
  check(!isGiven(duration) || !isGiven(until), 'until', until, 'duration or until, and not both');
}

export function isGiven<T>(value: T): value is NonNullable<T> {
  return value !== undefined && value !== null;
}

/** Gives `null` for data that is not known yet, which includes an empty field of a record. */
export function known(value: unknown): unknown {
  return value === '' ? null : (value ?? null);
}

export function checkNotTimestamp(duration: unknown, date: number): void {
  if (looksLikeTimestamp(duration, date)) refuse('duration', duration, TIMESTAMP_ADVICE);
}

function looksLikeTimestamp(duration: unknown, date: number): duration is number {
  return date > EARLIEST_TIMESTAMP && isBetween(duration, date - TEN_YEARS, date + TEN_YEARS);
}

/** For the functions that were released accepting such a duration, and so cannot refuse it. */
export function warnOfTimestamp(duration: unknown, date: number): void {
  if (looksLikeTimestamp(duration, date)) {
    console.warn(`Counting down a duration of ${duration} ms. ${TIMESTAMP_ADVICE}.`);
  }
}
