// Numbers that are probably in another unit than milliseconds, or are a timestamp for a duration.
// `date` is the clock's reading. None of this applies while it is small, as a test's often is.

import { isBetween, refuse } from '../check.js';
import { dateOf, type Settings } from '../machine/settings.js';
import { EARLIEST_TIMESTAMP } from './deadline.js';

const DAY = 86_400_000;
const TEN_YEARS = 3652.5 * DAY;

/** Such as 202703010930, with or without seconds. A timestamp of today has one digit more or less. */
const DATE_IN_DIGITS = /^20\d\d(0[1-9]|1[012])[0-3]\d[012]\d([0-5]\d){1,2}$/;

const TIMESTAMP_ADVICE =
  'It looks like a timestamp. Pass it as until, or to countdown() as new Date(timestamp)';

/**
 * Checks that a duration is not a timestamp by mistake.
 *
 * @throws IllegalArgumentException if it is within ten years of `date`.
 */
export function checkNotTimestamp(duration: unknown, date: number): void {
  if (isNear(duration, date, TEN_YEARS)) refuse('duration', duration, TIMESTAMP_ADVICE);
}

/** Warns of a likely mistake in a number that earlier releases accepted, and so cannot be refused. */
export function warnOfUnits(settings: Settings, date: number): void {
  const instant = dateOf(settings);
  const { duration } = settings;
  if (instant !== null) {
    if (isNear(instant / 1000, date, TEN_YEARS)) {
      console.warn(`The timestamp ${instant} looks like microseconds. Pass timestamp / 1000.`);
    } else if (date > EARLIEST_TIMESTAMP && DATE_IN_DIGITS.test(String(instant))) {
      console.warn(
        `The timestamp ${instant} looks like a date in digits. Pass a date such as "2026-12-31T23:59:00Z".`,
      );
    }
  } else if (isNear(duration, date, TEN_YEARS)) {
    console.warn(`Counting down a duration of ${duration} ms. ${TIMESTAMP_ADVICE}.`);
  } else if (isNear(duration * 1000, date, DAY)) {
    console.warn(
      `The duration ${duration} looks like a timestamp in seconds. Pass new Date(timestamp * 1000).`,
    );
  }
}

function isNear(value: unknown, date: number, distance: number): boolean {
  return date > EARLIEST_TIMESTAMP && isBetween(value, date - distance, date + distance);
}
