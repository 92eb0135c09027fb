import type { Report } from '../machine/command.js';
import { LONGEST_DURATION } from '../machine/settings.js';
import { check, checkBoolean, checkNumber, isBetween, isObject } from '../util/check.js';
import { canBeDateNow, RECEIVED_AT } from './units.js';

/** What the owner of a timer, such as a server, says of it. Another timer's `getState()` is one. */
export interface CountdownReport {
  readonly timeLeft: number;
  /** If this is left out, the timer runs unless `status` is given and is not `'running'`. */
  readonly paused?: boolean | undefined;
  /** The whole length, for `progress`. If this is left out, the length stays as it is. */
  readonly duration?: number | undefined;
  /** When the owner made the report, on any one clock. With it, an old report is recognised. */
  readonly asOf?: number | undefined;
  /** When this device received it, by `Date.now()`. A running report is aged by the time since. */
  readonly receivedAt?: number | null | undefined;
  readonly status?: string | undefined;
}

/**
 * Checks a report. `date` is the clock's reading, by which a wrong kind of `receivedAt` is recognised.
 *
 * @throws IllegalArgumentException for a time that is not a finite number, or a bad `paused`.
 */
export function readReport(report: unknown, date: number): Report {
  check(isObject(report), 'report', report, '{ timeLeft, paused, duration, asOf }');
  const { status = 'running', paused = status !== 'running', duration, asOf } = report;
  const timeLeft = checkTime('timeLeft', report.timeLeft);
  checkBoolean('paused', paused);
  return {
    timeLeft,
    status: status === 'idle' ? status : paused ? 'paused' : 'running',
    duration: duration === undefined ? null : checkTime('duration', duration),
    asOf: asOf === undefined ? null : checkNumber('asOf', asOf),
    receivedAt: readReceivedAt(report.receivedAt ?? 0, date),
  };
}

/** A cache that has received nothing yet says 0. */
function readReceivedAt(given: unknown, date: number): number | null {
  check(isBetween(given, -Infinity, Infinity), 'receivedAt', given, RECEIVED_AT);
  return given !== 0 && canBeDateNow(given, date) ? given : null;
}

/** Half of the range each way, so that the running time between any two can still be stored. */
function checkTime(name: string, ms: unknown): number {
  const longest = Math.floor(LONGEST_DURATION / 2);
  return checkNumber(name, checkNumber(name, ms), -longest, longest);
}
