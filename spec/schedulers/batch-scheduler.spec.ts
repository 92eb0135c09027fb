import { interval, observeOn, of, take } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { CountdownTimer, createBatchScheduler } from '../../src/index.js';
import { catchUnhandled, collect, useFakeTime } from '../support/by-hand.js';
import { EPOCH, HandScheduler } from '../support/hand-scheduler.js';
import { replaceNativeTime } from '../support/scheduler-under-test.js';

function setUp(options) {
  const clock = new HandScheduler();
  replaceNativeTime(clock);
  const scheduler = createBatchScheduler(options);
  const log = [];
  const add = (name, delay, then) =>
    scheduler.schedule(() => {
      log.push(`${clock.time}:${name}`);
      then?.();
    }, delay);
  return { clock, log, add };
}

it('runs a thousand timers on one native timer, and holds none afterwards', () => {
  useFakeTime();
  const scheduler = createBatchScheduler();
  let finishes = 0;
  for (let i = 0; i < 1000; i++) {
    new CountdownTimer({ scheduler })
      .configure(10, 30)
      .start()
      .finish$.subscribe(() => finishes++);
  }
  vi.advanceTimersByTime(25);
  expect(vi.getTimerCount()).toBe(1);
  vi.advanceTimersByTime(5);
  expect([finishes, vi.getTimerCount()]).toEqual([1000, 0]);
});

it('shares a deadline among waits begun at different times, in their order', () => {
  const { clock, log, add } = setUp();
  add('a', 10);
  add('b', 7);
  clock.runTo(4);
  add('c', 6);
  expect(clock.waits.size).toBe(2);
  clock.runTo(10);
  expect(log).toEqual(['7:b', '10:a', '10:c']);
});

it('cancels one wait and no other, also while their batch is running', () => {
  const { clock, log, add } = setUp();
  add('a', 10).unsubscribe();
  expect(clock.waits.size).toBe(0);
  add('b', 10, () => c.unsubscribe());
  const c = add('c', 10);
  add('d', 10).unsubscribe();
  add('e', 10);
  clock.runTo(10);
  expect(log).toEqual(['10:b', '10:e']);
});

it('puts work that is added by a running batch in a new one', () => {
  const { clock, log, add } = setUp();
  let nativeTimers;
  add('a', 10, () => add('c', 0));
  add('b', 10, () => (nativeTimers = clock.waits.size));
  clock.runTo(10);
  expect([log, nativeTimers]).toEqual([['10:a', '10:b', '10:c'], 1]);
});

it('reports work that throws, and runs the rest', () => {
  const errors = catchUnhandled();
  const { clock, log, add } = setUp();
  add('a', 10, () => {
    throw new Error('a failed');
  });
  add('b', 10);
  clock.runTo(10);
  vi.runAllTimers();
  expect([log, errors]).toEqual([['10:a', '10:b'], ['a failed']]);
});

it('does not make a new wait sit out a native timer that slept', () => {
  const { clock, log, add } = setUp();
  add('a', 60_000);
  clock.sleep(59_000);
  add('b', 1000);
  clock.runTo(60_000);
  expect(log).toEqual(['60000:a', '60000:b']);
});

it('waits longer than a native timer can', () => {
  const { clock, log, add } = setUp();
  add('a', 2 ** 32);
  expect([...clock.waits][0].due).toBe(2 ** 31 - 1);
  clock.runTo(2 ** 32);
  expect(log).toEqual([`${2 ** 32}:a`]);
});

it("serves RxJS's own operators", () => {
  useFakeTime();
  const scheduler = createBatchScheduler();
  const counted = collect(interval(10, scheduler).pipe(take(3)));
  const moved = collect(of('a', 'b').pipe(observeOn(scheduler)));
  expect(moved).toEqual([]);
  vi.advanceTimersByTime(30);
  expect([counted, moved, vi.getTimerCount()]).toEqual([[0, 1, 2, 'done'], ['a', 'b', 'done'], 0]);
});

it('rounds wake-ups up to a multiple of its resolution, so that they share one', () => {
  const { clock, log, add } = setUp({ resolution: 50 });
  clock.runTo(7);
  [1, 20, 43, 44].forEach((delay) => add(delay, delay));
  expect(clock.waits.size).toBe(2);
  clock.runTo(100);
  expect(log).toEqual(['50:1', '50:20', '50:43', '100:44']);
});

it('keeps timers with one deadline together, though the clock moves while they are served', () => {
  const { clock } = setUp();
  const scheduler = createBatchScheduler();
  const timers = [0, 1, 2].map(() =>
    new CountdownTimer({ scheduler }).set({ until: EPOCH + 3000 }),
  );
  const now = clock.now.bind(clock);
  clock.now = () => (clock.block(1), now());
  for (const timer of timers) timer.start();
  expect(clock.waits.size).toBe(1);
});

it.each([0, -1, NaN, '50'])('refuses a resolution of %o', (resolution) => {
  expect(() => createBatchScheduler({ resolution })).toThrow(/resolution: received/);
});
