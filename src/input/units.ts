// Numbers that are probably in another unit than milliseconds, or are a timestamp for a duration.
// `date` is the clock's reading. None of this applies while it is small, as a test's often is.

import {
  dateOf,
  EARLIEST_TIMESTAMP,
  LATEST_TIMESTAMP,
  type Settings,
} from '../machine/settings.js';
import { isBetween, refuse } from '../util/check.js';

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

/** What a `receivedAt` must be. */
export const RECEIVED_AT = 'the value that Date.now() had when the report arrived';

/** Whether `Date.now()` can have returned this number, as it cannot seconds or `performance.now()`. */
export function canBeDateNow(time: number, date: number): boolean {
  return isBetween(time, date > EARLIEST_TIMESTAMP ? EARLIEST_TIMESTAMP : 0, LATEST_TIMESTAMP);
}

/** The fields that each timer has had a warning of, since every later report would repeat it. */
const warnedFields = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/** Warns of a time in a report that is in the wrong unit or from the wrong clock, once for a timer. */
export function warnOfReport(
  { asOf, receivedAt }: { readonly asOf?: unknown; readonly receivedAt?: unknown },
  date: number,
  timer: object,
): void {
  const warnOnce = (field: string, problem: string) => {
    const warned = warnedFields.get(timer) ?? new Set();
    if (!warned.has(field)) console.warn(`The ${field} ${problem}.`);
    warnedFields.set(timer, warned.add(field));
  };
  if (typeof asOf === 'number' && isNear(asOf * 1000, date, DAY)) {
    warnOnce('asOf', `${asOf} looks like a timestamp in seconds. Pass timestamp * 1000`);
  }
  if (typeof receivedAt === 'number' && receivedAt !== 0 && !canBeDateNow(receivedAt, date)) {
    warnOnce('receivedAt', `${receivedAt} is not a timestamp, and is ignored. Pass ${RECEIVED_AT}`);
  }
}

function isNear(value: unknown, date: number, distance: number): boolean {
  return date > EARLIEST_TIMESTAMP && isBetween(value, date - distance, date + distance);
}
