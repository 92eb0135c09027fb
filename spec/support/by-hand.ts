import { config } from 'rxjs';
import { onTestFinished, vi } from 'vitest';
import { CountdownTimer } from '../../src/index.js';
import { HandScheduler } from './hand-scheduler.js';
import { schedulerUnderTest } from './scheduler-under-test.js';

/** Lists a timer's events as "20:tick(30)" and "50:finish". */
export function record(timer, getTime) {
  const log = [];
  timer.tick$.subscribe((timeLeft) => log.push(`${getTime()}:tick(${timeLeft})`));
  timer.finish$.subscribe(() => log.push(`${getTime()}:finish`));
  return log;
}

export function collect(stream) {
  const values = [];
  stream.subscribe({ next: (value) => values.push(value), complete: () => values.push('done') });
  return values;
}

/** A configured timer on a hand-driven clock, with its events in `log`. */
export function byHand(interval, duration, clock = new HandScheduler()) {
  const timer = new CountdownTimer({ scheduler: schedulerUnderTest(clock) }).configure(
    interval,
    duration,
  );
  return { timer, clock, log: record(timer, () => clock.time) };
}

export function onTick(timer, timeLeft, handler) {
  timer.tick$.subscribe((value) => value === timeLeft && handler());
}

/** Fake native timers, from time 0 until the end of the test. */
export function useFakeTime() {
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => vi.useRealTimers());
}

/** Collects what RxJS reports as unhandled. It reports on a timeout, so this fakes the time. */
export function catchUnhandled() {
  const errors = [];
  useFakeTime();
  config.onUnhandledError = (error) => errors.push(error.message);
  onTestFinished(() => void (config.onUnhandledError = null));
  return errors;
}

/** As `byHand`, for a timer that is given its settings with `set`. */
export function setByHand(settings, clock = new HandScheduler()) {
  const timer = new CountdownTimer({ scheduler: schedulerUnderTest(clock) }).set(settings);
  return { timer, clock, log: record(timer, () => clock.time) };
}

/** The times at which a stream emits. */
export function timesOf(stream, clock) {
  const times = [];
  stream.subscribe(() => times.push(clock.time));
  return times;
}

/** As `byHand`, for a timer that restores a snapshot at this time. */
export function restoredAt(time, snapshot) {
  const parts = byHand(7, 7);
  parts.clock.time = time;
  parts.timer.restore(snapshot);
  return parts;
}
