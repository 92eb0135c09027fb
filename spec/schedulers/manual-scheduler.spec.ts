import { interval, take } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { CountdownTimer, createManualScheduler } from '../../src/index.js';
import { record, useFakeTime } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';

it.each([
  [0, 30, 2000, 60],
  [EPOCH, 30, 2000, 60],
  [EPOCH + 0.3, 60, 1000, 60],
  [EPOCH, 24, 3_600_000, 86_400],
])('from %d, at %d frames a second, ends %d in frame %d', (now, rate, duration, last) => {
  const scheduler = createManualScheduler({ now });
  const timer = new CountdownTimer({ scheduler }).set({ duration, tickInterval: 700 }).start();
  let frames = 0;
  for (; timer.isRunning(); frames++) scheduler.advance(1000 / rate);
  expect(frames).toBe(last);
  expect(scheduler.now() - now).toBeCloseTo(duration, 2);
});

it('runs what is due in order, each at its own time, and holds no native timer', () => {
  useFakeTime();
  const scheduler = createManualScheduler();
  const log = record(
    new CountdownTimer({ scheduler }).set({ duration: 2500 }).start(),
    scheduler.now,
  );
  interval(1200, scheduler)
    .pipe(take(2))
    .subscribe(() => log.push(`${scheduler.now()}:interval`));
  scheduler.schedule(() => log.push('cancelled'), 100).unsubscribe();
  expect(vi.getTimerCount()).toBe(0);
  scheduler.advance(9000);
  expect(log).toEqual([
    '500:tick(2000)',
    '1200:interval',
    '1500:tick(1000)',
    '2400:interval',
    '2500:finish',
  ]);
  expect(scheduler.now()).toBe(9000);
});

it('measures a deadline from its own date', () => {
  const scheduler = createManualScheduler({ now: EPOCH });
  const timer = new CountdownTimer({ scheduler }).set({ until: '2026-01-01T00:01Z' }).start();
  scheduler.advance(15_000);
  expect(timer.getState().timeLeft).toBe(45_000);
});

it('refuses a bad step, and a step from work that it is running', () => {
  const scheduler = createManualScheduler();
  for (const ms of [-1, NaN, Infinity, undefined])
    expect(() => scheduler.advance(ms)).toThrow(/Invalid ms/);
  expect(() => createManualScheduler({ now: new Date() })).toThrow(/now: received a Date/);

  const work = vi.fn(() => expect(() => scheduler.advance(5)).toThrow(/Cannot advance/));
  scheduler.schedule(work, 10);
  scheduler.advance(20);
  expect([work.mock.results[0].type, scheduler.now()]).toEqual(['return', 20]);
});
