import { asyncScheduler, queueScheduler } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { expect, it, vi } from 'vitest';
import { countdown, CountdownTimer } from '../../src/index.js';
import { collect, onTick, record, useFakeTime } from '../support/by-hand.js';
import { HandScheduler } from '../support/hand-scheduler.js';

const newTestScheduler = () => new TestScheduler((a, b) => expect(a).toStrictEqual(b));

it('is driven by TestScheduler.run with no scheduler given', () => {
  newTestScheduler().run(({ expectObservable }) => {
    const timer = new CountdownTimer().configure(1000, 3000).start();
    expectObservable(timer.tick$).toBe('1s a 999ms b', { a: 2000, b: 1000 });
    expectObservable(timer.finish$).toBe('3s F', { F: undefined });
  });
});

it('is driven by fake timers installed after it was made', () => {
  const timer = new CountdownTimer().configure(1000, 2500);
  useFakeTime();
  const log = record(timer.start(), Date.now);
  vi.runAllTimers();
  expect(log).toEqual(['1000:tick(1500)', '2000:tick(500)', '2500:finish']);
});

it('lets a handler play slow by advancing fake timers', () => {
  useFakeTime();
  const timer = new CountdownTimer().configure(10, 50);
  const log = record(timer, Date.now);
  onTick(timer.start(), 30, () => vi.advanceTimersByTime(45));
  vi.runAllTimers();
  expect(log).toEqual(['10:tick(40)', '20:tick(30)', '65:finish']);
  expect(vi.getTimerCount()).toBe(0);
});

it('sends every wait through a scheduler that wraps another', () => {
  useFakeTime();
  const scheduler = {
    now: () => asyncScheduler.now(),
    schedule: (work, delay) => asyncScheduler.schedule(work, delay + 5),
  };
  const log = record(new CountdownTimer({ scheduler }).configure(10, 30).start(), Date.now);
  vi.runAllTimers();
  expect(log).toEqual(['15:tick(20)', '25:tick(10)', '35:finish']);
});

it('takes tens of thousands of ticks from a virtual scheduler that is passed in', () => {
  const scheduler = newTestScheduler();
  scheduler.maxFrames = Infinity;
  const timer = new CountdownTimer({ scheduler }).configure(1, 30_000).start();
  scheduler.flush();
  expect([timer.getState().status, scheduler.now()]).toEqual(['finished', 30_000]);
});

it('can still cancel its wait after a synchronous scheduler served one', () => {
  useFakeTime();
  const timer = new CountdownTimer({ scheduler: queueScheduler }).configure(10, 50);
  const log = record(timer, Date.now);
  onTick(timer.start(), 40, () => vi.setSystemTime(20));
  vi.advanceTimersByTime(10);
  timer.dispose();
  expect(log).toEqual(['10:tick(40)', '20:tick(30)']);
  expect(vi.getTimerCount()).toBe(0);
});

it.each([2000.5, 0.25])('ends a duration of %d under fake timers, which round waits down', (ms) => {
  useFakeTime();
  const values = collect(countdown(ms));
  vi.advanceTimersByTime(3000);
  expect(values.slice(-2)).toEqual([0, 'done']);
});

it('lets fake time move on while a finish handler repeats an empty run', () => {
  useFakeTime();
  const timer = new CountdownTimer().set({ duration: 0 }).start();
  let finishes = 0;
  timer.finish$.subscribe(() => ++finishes < 1000 && timer.start());
  vi.advanceTimersByTime(10);
  expect(finishes).toBe(11);
});

it('keeps one native timer from tick to tick', () => {
  useFakeTime();
  const setInterval = vi.spyOn(globalThis, 'setInterval');
  new CountdownTimer().configure(10, 50).start();
  vi.runAllTimers();
  const { length } = setInterval.mock.calls;
  setInterval.mockRestore();
  expect(length).toBe(1);
});

it('has no next turn on queueScheduler, so an expired snapshot finishes within restore()', () => {
  useFakeTime();
  const snapshot = new CountdownTimer().configure(10, 50).start().dispose().snapshot();
  vi.setSystemTime(100);
  const timer = new CountdownTimer({ scheduler: queueScheduler });
  const log = record(timer, Date.now);
  timer.restore(snapshot);
  expect(log).toEqual(['100:finish']);
});

it('comes to rest on a clock that moves with every reading', () => {
  const clock = new HandScheduler();
  const scheduler = {
    now: () => (clock.time += 0.01),
    schedule: (...args) => clock.schedule(...args),
  };
  const timer = new CountdownTimer({ scheduler }).configure(10, 30).start();
  const ticks = collect(timer.tick$);
  clock.runTo(15);
  expect([ticks, clock.time]).toEqual([[20], 15]);
});
