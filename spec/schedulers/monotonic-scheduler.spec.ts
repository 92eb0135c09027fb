import { expect, it, vi } from 'vitest';
import { countdown, CountdownTimer, monotonicScheduler } from '../../src/index.js';
import { collect, record, useFakeTime } from '../support/by-hand.js';

const HOUR = 3_600_000;
const newTimer = () => new CountdownTimer({ scheduler: monotonicScheduler });

it.each([HOUR, -HOUR])('ignores a clock change of %d', (ms) => {
  useFakeTime();
  const log = record(newTimer().configure(10, 30).start(), () => performance.now());
  vi.advanceTimersByTime(15);
  vi.setSystemTime(Date.now() + ms);
  vi.runAllTimers();
  expect(log).toEqual(['10:tick(20)', '20:tick(10)', '30:finish']);
});

it('carries a snapshot over to a new page, though its own clock missed a sleep', () => {
  useFakeTime();
  vi.setSystemTime(HOUR);
  const timer = newTimer().configure(1000, 60_000).start();
  vi.advanceTimersByTime(10_000);
  const snapshot = timer.snapshot();

  vi.useRealTimers();
  vi.useFakeTimers({ now: HOUR + 15_000 });
  expect(newTimer().restore(snapshot).getTimeLeftUntilFinish()).toBe(45_000);
});

it('measures a date against the system clock', () => {
  useFakeTime();
  vi.setSystemTime(HOUR);
  const due = new Date(HOUR + 2000);
  expect(collect(countdown(due, { scheduler: monotonicScheduler }))).toEqual([2000]);
});
