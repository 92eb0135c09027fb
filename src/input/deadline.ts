import { EARLIEST_TIMESTAMP } from '../machine/settings.js';
import { check, isBetween, isObject, refuse } from '../util/check.js';
import { readDateText } from './date-text.js';
import type { Zone } from './time-zone.js';

/**
 * An instant: a `Date`, a timestamp in milliseconds, text such as `'2026-12-31T23:59:00Z'`, or an
 * object of Day.js, Moment, Luxon, Firestore, protobuf or Temporal.
 */
export type Deadline =
  | Date
  | number
  | string
  | { toDate(): Date }
  | { toJSDate(): Date }
  | { readonly epochMilliseconds: number }
  | { readonly _seconds: number; readonly _nanoseconds?: number }
  | { readonly seconds: number | string | bigint; readonly nanos?: number | undefined }
  | { readonly seconds: number; readonly nanoseconds: number };

const LATEST_DATE = 8.64e15;

/** Whether the value is a number written as text, such as a timestamp from an HTML attribute. */
export function isDigits(value: unknown): value is string {
  return typeof value === 'string' && value.length <= 100 && /^\d+(\.\d+)?$/.test(value.trim());
}

/**
 * Reads an instant in any form, a timestamp included. `date` is the clock's reading.
 *
 * @throws IllegalArgumentException if it is no instant, or looks like seconds.
 */
export function readInstant(
  name: string,
  value: unknown,
  date: number,
  zone: Zone | undefined,
): number {
  if (typeof value !== 'number' && !isDigits(value)) return readDeadline(name, value, zone);
  const timestamp = typeof value === 'number' ? value : Math.floor(Number(value));
  const expected = 'milliseconds since the epoch, such as 1798761540000';
  check(isBetween(timestamp, -LATEST_DATE, LATEST_DATE), name, value, expected);
  if (timestamp < EARLIEST_TIMESTAMP && date > EARLIEST_TIMESTAMP) {
    const otherwise = name === 'until' ? ', or use duration' : '';
    refuse(name, value, `It looks like seconds or a duration. Pass ${expected}${otherwise}`);
  }
  return timestamp;
}

/**
 * Returns the milliseconds since the epoch that an object or a text stands for.
 *
 * @throws IllegalArgumentException if it is no instant.
 */
export function readDeadline(name: string, value: unknown, zone: Zone | undefined): number {
  if (typeof value === 'string') return readDateText(name, value, zone);
  const instant = isObject(value) ? instantOf(value) : undefined;
  check(
    isBetween(instant, -LATEST_DATE, LATEST_DATE),
    name,
    instant ?? value,
    'a valid Date, an instant from a date library, or text such as "2026-12-31T23:59:00Z". A length of time goes in duration, as milliseconds',
  );
  return instant;
}

/** It looks for members that only instants have. A duration has `valueOf` and `toMillis` too. */
function instantOf(value: Record<string, unknown>): unknown {
  const date = call(value, 'toDate') ?? call(value, 'toJSDate') ?? value;
  return value.epochMilliseconds ?? call(date, 'getTime') ?? fromSeconds(value);
}

/** Firestore's and protobuf's, through JSON. Durations have `seconds` too, but never as many. */
function fromSeconds(value: Record<string, unknown>): number | undefined {
  const { _seconds, seconds = _seconds, nanos = value.nanoseconds ?? value._nanoseconds } = value;
  const instant = Number(seconds) * 1000 + Math.floor(Number(nanos ?? 0) / 1e6);
  return _seconds !== undefined || instant >= EARLIEST_TIMESTAMP ? instant : undefined;
}

function call(owner: unknown, name: string): unknown {
  const method = isObject(owner) ? owner[name] : undefined;
  return typeof method === 'function' ? method.call(owner) : undefined;
}
