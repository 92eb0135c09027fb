import { DEFAULT_TICKS, LONGEST_DURATION, type Settings } from '../machine/settings.js';
import { check, checkBoolean, checkNumber, checkOneOf, isBetween } from '../util/check.js';
import { readInstant, type Deadline } from './deadline.js';
import { readTimeZone } from './time-zone.js';
import { checkNotTimestamp } from './units.js';

/** The option for reading dates from text. */
export interface ZoneOptions {
  /** For text that names no zone: `'UTC'`, an IANA name or an offset. The device's own by default. */
  readonly timeZone?: string | undefined;
}

/** The options for when a timer ticks, and whether it stops at zero. */
export interface TickOptions {
  /** 1000 by default. */
  readonly tickInterval?: number | undefined;
  /** Goes on below zero after the finish. */
  readonly overtime?: boolean | undefined;
  /** Whether ticks are at whole multiples of the time left (`'end'`) or of the time elapsed. */
  readonly align?: 'start' | 'end' | undefined;
}

/** A length in milliseconds, a deadline, or an instant to count up from: one of them, and no other. */
export type OneValue<Duration, Instant> =
  | { readonly duration: Duration; readonly until?: undefined; readonly since?: undefined }
  | { readonly until: Instant; readonly duration?: undefined; readonly since?: undefined }
  | { readonly since: Instant; readonly duration?: undefined; readonly until?: undefined };

/** What `set` takes. */
export type CountdownSettings = TickOptions & ZoneOptions & OneValue<number, Deadline>;

/** A timer's value, before it has been checked. */
export interface GivenValue {
  readonly duration?: unknown;
  readonly until?: unknown;
  readonly since?: unknown;
}

type Ticking = Pick<Settings, 'tickInterval' | 'overtime' | 'align'>;

/**
 * Checks what `set` was given. `date` is the clock's reading, by which timestamps are recognised.
 *
 * @throws IllegalArgumentException for a bad setting.
 */
export function readSettings(
  options: TickOptions & ZoneOptions & GivenValue,
  date: number,
): Settings {
  const { duration, until, since } = options;
  checkOneValue(options);
  const ticking = readTicking(options, DEFAULT_TICKS.align);
  const zone = readTimeZone(options.timeZone);
  if (isGiven(until)) return forDeadline(readInstant('until', until, date, zone), ticking);
  if (isGiven(since)) {
    return { ...forDuration(Infinity, ticking), since: readInstant('since', since, date, zone) };
  }
  // A date that is missing is the likelier mistake than a duration that is not even named.
  const missingDate = (['until', 'since'] as const).find((name) => name in options);
  if (missingDate && duration === undefined)
    readInstant(missingDate, options[missingDate], date, zone);
  checkNotTimestamp(duration, date);
  return forDuration(duration, ticking);
}

/**
 * Checks the tick options, and fills in their defaults.
 *
 * @throws IllegalArgumentException for a bad one.
 */
export function readTicking(options: TickOptions, defaultAlign: Settings['align']): Ticking {
  const {
    tickInterval = DEFAULT_TICKS.tickInterval,
    overtime = false,
    align = defaultAlign,
  } = options;
  checkNumber('tickInterval', tickInterval, 1);
  checkBoolean('overtime', overtime);
  checkOneOf('align', align, ['start', 'end']);
  return { tickInterval, overtime, align };
}

/** The settings for a deadline. */
export function forDeadline(until: number, ticking: Ticking): Settings {
  return { ...ticking, duration: 0, until, since: null }; // The machine measures the duration.
}

/**
 * The settings for a duration, or with `Infinity` for a stopwatch.
 *
 * @throws IllegalArgumentException if the duration is not a number of milliseconds.
 */
export function forDuration(duration: unknown, ticking: Ticking): Settings {
  // A stopwatch has no end to line up with, or to go past.
  if (duration === Infinity) {
    return { ...ticking, overtime: false, align: 'start', duration, until: null, since: null };
  }
  const shortest = ticking.overtime ? -LONGEST_DURATION : -Infinity;
  check(
    duration === shortest || isBetween(duration, shortest, LONGEST_DURATION),
    'duration',
    duration,
    'milliseconds within Number.MAX_SAFE_INTEGER, or Infinity, or else a deadline as until',
  );
  return { ...ticking, duration, until: null, since: null };
}

/**
 * Checks that at most one of `duration`, `until` and `since` is given.
 *
 * @throws IllegalArgumentException if there are more.
 */
export function checkOneValue({ duration, until, since }: GivenValue): void {
  check(!isGiven(duration) || !isGiven(until), 'until', until, 'duration or until, and not both');
  check(
    !isGiven(since) || !isGiven(duration ?? until),
    'since',
    since,
    'it without duration or until',
  );
}

/** Whether the value is neither `null` nor `undefined`. */
export function isGiven<T>(value: T): value is NonNullable<T> {
  return value !== undefined && value !== null;
}

/** Returns `null` for data that is not known yet, which includes an empty field of a record. */
export function known(value: unknown): unknown {
  return value === '' ? null : (value ?? null);
}
