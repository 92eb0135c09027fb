import { check, isBetween, isObject, refuse } from '../check.js';
import { readDateText } from './date-text.js';

/**
 * An instant: a `Date`, a timestamp in milliseconds, text such as `'2026-12-31T23:59:00Z'`, or an
 * object of Day.js, Moment, Luxon, Firestore or Temporal.
 */
export type Deadline =
  | Date
  | number
  | string
  | { toDate(): Date }
  | { toJSDate(): Date }
  | { readonly epochMilliseconds: number };

/** March 1973 in milliseconds, but the year 5138 in seconds and three years as a duration. */
export const EARLIEST_TIMESTAMP = 1e11;
const LATEST_DATE = 8.64e15;

export function isDigits(value: unknown): value is string {
  return typeof value === 'string' && value.length <= 100 && /^\d+$/.test(value.trim());
}

/** Reads `until`, which can also be a timestamp. `date` is the clock's reading. */
export function readUntil(until: unknown, date: number): number {
  if (typeof until !== 'number' && !isDigits(until)) return readDeadline('until', until);
  const timestamp = Number(until);
  const expected = 'milliseconds since the epoch, such as 1798761540000';
  check(isBetween(timestamp, -LATEST_DATE, LATEST_DATE), 'until', until, expected);
  if (timestamp < EARLIEST_TIMESTAMP && date > EARLIEST_TIMESTAMP) {
    refuse(
      'until',
      until,
      `It looks like seconds or a duration. Pass ${expected}, or use duration`,
    );
  }
  return timestamp;
}

/** Gives the milliseconds since the epoch that an object or a text stands for. */
export function readDeadline(name: string, value: unknown): number {
  if (typeof value === 'string') return readDateText(name, value);
  const instant = isObject(value) ? instantOf(value) : undefined;
  check(
    isBetween(instant, -LATEST_DATE, LATEST_DATE),
    name,
    instant ?? value,
    'a valid Date, an instant from a date library, or text such as "2026-12-31T23:59:00Z"',
  );
  return instant;
}

/** It goes by members that only instants have. A duration has `valueOf` and `toMillis` too. */
function instantOf(value: Record<string, unknown>): unknown {
  const date = call(value, 'toDate') ?? call(value, 'toJSDate') ?? value;
  return value.epochMilliseconds ?? call(date, 'getTime');
}

function call(owner: unknown, name: string): unknown {
  const method = isObject(owner) ? owner[name] : undefined;
  return typeof method === 'function' ? method.call(owner) : undefined;
}
