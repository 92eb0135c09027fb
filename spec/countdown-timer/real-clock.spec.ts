import { describe, expect, it } from 'vitest';
import { formatTime, StopBehavior } from '../../src/index.js';
import { byHand, collect } from '../support/by-hand.js';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

function runningAt(time, interval, duration) {
  const parts = byHand(interval, duration);
  parts.timer.start();
  parts.clock.runTo(time);
  parts.log.length = 0;
  return parts;
}

it('waits again after an early wake-up', () => {
  const { timer, clock, log } = byHand(10, 30);
  clock.distort = (delay) => Math.max(1, delay - 1);
  timer.start();
  clock.runTo(100);
  expect(log).toEqual(['10:tick(20)', '20:tick(10)', '30:finish']);
});

it('shows the scheduled time when a wake-up is a little late', () => {
  const { timer, clock, log } = byHand(1000, 30_000);
  clock.distort = (delay) => delay + 3;
  const states = collect(timer.start().state$);
  clock.runTo(1003);
  expect([log, formatTime(states.at(-1).timeLeft)]).toEqual([['1003:tick(29000)'], '00:29']);
});

it('emits one tick for each wake-up of a throttled tab, and keeps the time', () => {
  const { timer, clock, log } = byHand(100, 60_000);
  clock.distort = () => 1000;
  timer.start();
  clock.runTo(30_000);
  expect([log.length, log.at(-1)]).toEqual([30, '30000:tick(30000)']);
});

it('waits longer than a native timer can', () => {
  const { clock, log } = runningAt(30 * DAY - 1, 30 * DAY, 30 * DAY);
  clock.runTo(31 * DAY);
  expect(log).toEqual([`${30 * DAY}:finish`]);
});

describe.each([
  ['the machine sleeps', (clock, ms) => clock.sleep(ms), HOUR],
  ['the clock is set forward', (clock, ms) => clock.shiftClock(ms), 0],
])('when %s for an hour', (_, jump, passed) => {
  it('finishes once, within an interval, with no stale ticks', () => {
    const { clock, log } = runningAt(5000, 1000, 30_000);
    jump(clock, HOUR);
    clock.runTo(DAY);
    expect(log).toEqual([`${passed + 6000}:finish`]);
  });

  it('notices within a minute, however long the interval', () => {
    const { clock, log } = runningAt(0, HOUR, HOUR);
    jump(clock, HOUR);
    clock.runTo(DAY);
    expect(log).toEqual([`${passed + 60_000}:finish`]);
  });

  it('still honours a pending stop at its own tick', () => {
    const { timer, clock, log } = runningAt(15, 10, 50);
    timer.stop();
    jump(clock, HOUR);
    clock.runTo(DAY);
    expect(log).toEqual([`${passed + 20}:tick(30)`]);
    expect(timer.getState()).toMatchObject({ status: 'paused', timeLeft: 30 });
  });
});

describe('when the clock is set back', () => {
  it.each([
    [10_000, HOUR],
    [10_999, HOUR],
    [10_500, 300],
  ])('at %d by %d, the finish is at most an interval late', (time, ms) => {
    const { timer, clock, log } = runningAt(time, 1000, 60_000);
    const before = timer.getTimeLeftUntilFinish();
    clock.shiftClock(-ms);
    expect(timer.getTimeLeftUntilFinish()).toBe(before);
    clock.runTo(61_000);
    expect(log).toHaveLength(50);
    expect(log.at(-1)).toBe('60000:finish');
  });

  it('unobserved, the finish is at most an interval late', () => {
    const { clock, log } = runningAt(10_000, 1000, 60_000);
    clock.shiftClock(-HOUR);
    clock.runTo(DAY);
    expect([log.length, log.at(-1)]).toEqual([50, '61000:finish']);
  });
});

it.each([HOUR, -HOUR])('ignores a clock change of %d while paused', (ms) => {
  const { timer, clock, log } = runningAt(35, 10, 50);
  timer.stop(StopBehavior.STOP_IMMEDIATELY);
  clock.shiftClock(ms);
  timer.start();
  clock.runTo(100);
  expect(log).toEqual(['40:tick(10)', '50:finish']);
});
