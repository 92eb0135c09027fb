// Format 1. Users store these, so every later release must still open it: see docs/snapshots.md.

import { check, checkNumber, isObject } from './check.js';
import type { CountdownState } from './machine/countdown-state.js';
import { LONGEST_DURATION, type Run } from './machine/state.js';

/** A timer's state as plain data, fit for `JSON.stringify`. */
export interface CountdownSnapshot {
  readonly version: 1;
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
}

export function toSnapshot(run: Run, savedAt: number): CountdownSnapshot {
  const store = (duration: number) => (duration === Infinity ? 'Infinity' : duration);
  return {
    version: 1,
    savedAt,
    status: run.status,
    pending: run.pending,
    tickInterval: run.tickInterval,
    configuredDuration: store(run.configuredDuration),
    duration: store(run.duration),
    elapsed: run.elapsed,
    ticks: run.ticks,
  };
}

/** Reads the known fields and no others, each judged against those before it. */
export function fromSnapshot(data: unknown): [run: Run, savedAt: number] {
  check(isObject(data), 'snapshot', data, 'an object: call JSON.parse first');

  const oneOf = <const T>(name: keyof CountdownSnapshot, allowed: T[], advice = ''): T => {
    const value = data[name] as T;
    check(
      allowed.includes(value),
      `snapshot.${name}`,
      value,
      allowed.map(String).join(' or ') + advice,
    );
    return value;
  };
  const within = (name: keyof CountdownSnapshot, min: number, max = LONGEST_DURATION): number =>
    checkNumber(`snapshot.${name}`, data[name], min, max);

  oneOf('version', [1], ', or upgrade the library');
  const savedAt = within('savedAt', -LONGEST_DURATION);
  const status = oneOf('status', ['idle', 'running', 'paused', 'finished']);
  const pending = oneOf('pending', status === 'running' ? [null, 'stop', 'reset'] : [null]);
  const idle = status === 'idle';

  const stopwatch = data.configuredDuration === 'Infinity';
  const configuredDuration = stopwatch ? Infinity : within('configuredDuration', 0);
  const duration =
    stopwatch || idle
      ? Number(oneOf('duration', [data.configuredDuration]))
      : within('duration', 0);
  const unconfigured = idle && !duration && data.tickInterval === 0;
  const tickInterval = unconfigured ? 0 : within('tickInterval', 1, Infinity);
  const elapsed = within(
    'elapsed',
    status === 'finished' ? duration : 0,
    idle ? 0 : Math.min(duration, LONGEST_DURATION),
  );
  // Half a millisecond of slack, for intervals that floats cannot hold exactly.
  const ticks = Math.floor(within('ticks', 0, (elapsed + 0.5) / tickInterval));

  return [{ status, pending, tickInterval, configuredDuration, duration, elapsed, ticks }, savedAt];
}
