// Users store these, so every later release must still open them: see docs/snapshots.md.

import { timeUntilDeadlineAgain } from '../machine/advance.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { dateFor } from '../machine/server-time.js';
import { LONGEST_DURATION, type Settings } from '../machine/settings.js';
import type { Run, State } from '../machine/state.js';
import { EPSILON, lowestTimeLeft, timeLeftOf, waitsAtEnd } from '../machine/timeline.js';
import { check, checkNumber, checkOneOf, isObject } from '../util/check.js';

/** A timer's state as plain data, fit for `JSON.stringify`. */
export interface CountdownSnapshot {
  readonly version: 1 | 2;
  /** When it was taken, in milliseconds since the epoch. */
  readonly savedAt: number;
  readonly status: CountdownState['status'];
  readonly pending: CountdownState['pending'];
  readonly tickInterval: number;
  /** JSON has no infinity, so a stopwatch's durations are a string. */
  readonly configuredDuration: number | 'Infinity';
  readonly duration: number | 'Infinity';
  readonly elapsed: number;
  readonly ticks: number;
  /** Only just after `sync` has raised the time left a little. */
  readonly firedDownTo?: number;
  // The rest are in format 2 only.
  readonly until?: number | null;
  readonly align?: 'start' | 'end';
  readonly overtime?: boolean;
  readonly finishGiven?: boolean;
  /** Only for a deadline that finished by the device's clock, before the server had answered. */
  readonly unconfirmedEnd?: number;
  /** Only for a stopwatch that was set with `since`. */
  readonly since?: number;
}

/** A run, and the date at which its `elapsed` was true. */
export interface SavedRun {
  readonly run: Run;
  readonly savedAt: number;
}

const LATEST_VERSION = 2;

/** Whether stored data has a later version than `latest`, which is that of a snapshot by default. */
export function isNewer(data: unknown, latest = LATEST_VERSION): boolean {
  return isObject(data) && Number.isInteger(data.version) && Number(data.version) > latest;
}

/** The run to save. A deadline that is standing at zero is dated when its time left really is zero. */
export function savedRunOf(state: State): SavedRun {
  const waited = waitsAtEnd(state) ? state.overdueMs : -timeUntilDeadlineAgain(state);
  return { run: state, savedAt: dateFor(state.settings, state) - waited };
}

/** Writes format 1 whenever that is enough, so that the previous release can still open it. */
export function toSnapshot({ run, savedAt }: SavedRun): CountdownSnapshot {
  const store = (duration: number) => (duration === Infinity ? 'Infinity' : duration);
  const { tickInterval, until, since, align, overtime } = run.settings;
  const lowest = lowestTimeLeft(run);
  const format1: CountdownSnapshot = {
    version: 1,
    savedAt,
    status: run.status,
    pending: run.pending,
    tickInterval,
    configuredDuration: store(run.settings.duration),
    duration: store(run.duration),
    elapsed: run.elapsed,
    ticks: run.ticks,
    ...(lowest < timeLeftOf(run) && { firedDownTo: lowest }),
  };
  if (until === null && since === null && align === 'start' && !overtime) return format1;
  const finishGiven = run.finish === 'emitted';
  return {
    ...format1,
    version: 2,
    until,
    align,
    overtime,
    finishGiven,
    ...(since !== null && { since }),
    ...(run.unconfirmedEnd !== null && { unconfirmedEnd: run.unconfirmedEnd }),
  };
}

/**
 * Reads the known fields and no others. Each is checked against those before it.
 *
 * @throws IllegalArgumentException for a field that is missing or impossible, or a newer version.
 */
export function fromSnapshot(data: unknown): SavedRun {
  check(isObject(data), 'snapshot', data, 'an object: call JSON.parse first');
  const { version } = data;
  const remedy = isNewer(data)
    ? '1 or 2, or upgrade the library'
    : 'an object that snapshot() returned';
  check(version === 1 || version === 2, 'snapshot.version', version, remedy);

  const savedAt = within(data, 'savedAt', -LONGEST_DURATION);
  const settings = readSettings(data);
  return { run: readRun(data, settings), savedAt };
}

type Data = Record<string, unknown>;

function readSettings(data: Data): Settings {
  const isStopwatch = data.configuredDuration === 'Infinity';
  const added =
    data.version === 1
      ? ({ until: null, since: null, align: 'start', overtime: false } as const)
      : {
          until: data.until === null ? null : within(data, 'until', -LONGEST_DURATION),
          since: isStopwatch && 'since' in data ? within(data, 'since', -LONGEST_DURATION) : null,
          align: oneOf(data, 'align', isStopwatch ? ['start'] : ['start', 'end']),
          overtime: oneOf(data, 'overtime', isStopwatch ? [false] : [false, true]),
        };
  const duration = isStopwatch
    ? Infinity
    : within(data, 'configuredDuration', shortestDuration(added.overtime));
  const isNew = data.version === 1 && data.status === 'idle' && duration === 0;
  const tickInterval =
    isNew && data.tickInterval === 0 ? 0 : within(data, 'tickInterval', 1, Infinity);
  return { tickInterval, duration, ...added };
}

function readRun(data: Data, settings: Settings): Run {
  const { tickInterval, overtime, align } = settings;
  const statuses = ['idle', 'running', 'paused', 'finished'] as const;
  const status = oneOf(data, 'status', overtime ? statuses.slice(0, 3) : statuses);
  const pending = oneOf(data, 'pending', status === 'running' ? [null, 'stop', 'reset'] : [null]);

  const duration =
    settings.duration === Infinity || status === 'idle'
      ? Number(oneOf(data, 'duration', [data.configuredDuration]))
      : within(data, 'duration', shortestDuration(overtime));
  const furthest = overtime ? LONGEST_DURATION : Math.min(duration, LONGEST_DURATION);
  const nearest = status === 'finished' ? duration : 0;
  const elapsed = within(data, 'elapsed', nearest, status === 'idle' ? 0 : furthest);
  // Half a millisecond of slack, for intervals that floats cannot hold exactly. Lined up with the
  // end, the first interval can be a short one, which makes room for one more tick.
  const mostTicks = (elapsed + 0.5) / tickInterval + (align === 'end' ? 1 : 0);
  const ticks = Math.floor(within(data, 'ticks', 0, mostTicks));

  const isOverTime = overtime && status !== 'idle' && elapsed >= duration - EPSILON;
  const isEmitted =
    data.version === 1
      ? status === 'finished'
      : oneOf(data, 'finishGiven', isOverTime ? [false, true] : [status === 'finished']);
  return {
    settings,
    status,
    pending,
    duration,
    elapsed,
    ticks,
    finish: isEmitted ? 'emitted' : 'ahead',
    firedDownTo: 'firedDownTo' in data ? within(data, 'firedDownTo', -LONGEST_DURATION) : null,
    unconfirmedEnd:
      isEmitted && 'unconfirmedEnd' in data
        ? within(data, 'unconfirmedEnd', -LONGEST_DURATION)
        : null,
  };
}

function shortestDuration(overtime: boolean): number {
  return overtime ? -LONGEST_DURATION : 0;
}

function oneOf<const T>(data: Data, field: keyof CountdownSnapshot, allowed: readonly T[]): T {
  return checkOneOf(`snapshot.${field}`, data[field], allowed);
}

function within(data: Data, field: keyof CountdownSnapshot, min: number, max = LONGEST_DURATION) {
  return checkNumber(`snapshot.${field}`, data[field], min, max);
}
