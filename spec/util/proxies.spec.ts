import { config } from 'rxjs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { isReactive, reactive, readonly, ref, watchEffect } from 'vue';
import { CountdownTimer, CountdownTimerService, persist } from '../../src/index.js';
import { collect, record } from '../support/by-hand.js';
import { HandScheduler } from '../support/hand-scheduler.js';
import { memoryStorage } from '../support/storage.js';

describe.each([
  ["Vue's reactive", reactive],
  ["Vue's ref", (value) => ref(value).value],
  ["Vue's readonly", readonly],
  ['a bare Proxy', (value) => new Proxy(value, {})],
])('behind %s', (_, wrap) => {
  it('a timer takes its commands and emits its events', () => {
    const clock = new HandScheduler();
    const timer = wrap(new CountdownTimer({ scheduler: clock }));
    const log = record(timer, () => clock.time);
    const warnings = collect(timer.whenTimeLeft(5));
    expect(timer.set({ duration: 20, tickInterval: 10 }).start().pause().seek(5).start()).toBe(
      timer,
    );
    timer.restore(timer.snapshot());
    clock.runTo(100);
    timer.dispose();
    expect([log, warnings]).toEqual([
      ['5:tick(10)', '15:finish'],
      [undefined, 'done'],
    ]);
  });

  it('a service keeps and removes its timers', () => {
    const service = wrap(new CountdownTimerService());
    const [a, b] = [0, 1].map(() => wrap(service.getNewCountdownTimer()));
    expect([a.getId(), b.getId(), service.removeCountdownTimer(a)]).toEqual([0, 1, true]);
    expect(service.getTimerIds()).toEqual(new Set([1]));
    b.dispose();
    expect(service.getTimerIds().size).toBe(0);
  });

  it('a timer can be persisted', () => {
    const storage = memoryStorage();
    const { items } = storage;
    const stored = wrap(
      persist(wrap(new CountdownTimer().set({ duration: 5 })), 'key', { storage }),
    );
    expect([...items.keys()]).toEqual(['key']);
    stored.clear();
    expect(items.size).toBe(0);
  });
});

it('makes nothing inside a timer reactive', () => {
  const clock = new HandScheduler();
  const timer = reactive(new CountdownTimer({ scheduler: clock })).configure(10, 30);
  const seen = [];
  watchEffect(() => seen.push(timer.getState()), { flush: 'sync' });
  timer.start();
  clock.runTo(100);
  expect(seen.map(isReactive)).toEqual([false]);
});

it('lists no internals', () => {
  const service = new CountdownTimerService();
  for (const timer of [new CountdownTimer(), service.getNewCountdownTimer()]) {
    expect(Object.getOwnPropertyNames(timer)).toEqual(['tick$', 'finish$', 'state$']);
    expect(Reflect.ownKeys({ ...timer })).toHaveLength(3);
  }
  expect(Reflect.ownKeys({ ...service })).toEqual([]);
});

it("calls none of a subclass's own members, which may have the newer commands' names", () => {
  class Own extends CountdownTimer {
    engine = 'mine';
    internals = 'mine';
    set = () => expect.unreachable();
    pause = () => expect.unreachable();
    cancel = () => expect.unreachable();
    seek = () => expect.unreachable();
  }
  const timer = new Own({ scheduler: new HandScheduler() }).configure(10, 30).start();
  timer
    .stop('STOP_IMMEDIATELY')
    .restart()
    .addTime(1)
    .restore(timer.snapshot())
    .reset('STOP_IMMEDIATELY');
  expect([timer.getState().status, timer.engine]).toEqual(['idle', 'mine']);
});

it("works with RxJS's deprecated context for observers", () => {
  config.useDeprecatedNextContext = true;
  onTestFinished(() => void (config.useDeprecatedNextContext = false));
  const clock = new HandScheduler();
  const ticks = collect(new CountdownTimer({ scheduler: clock }).configure(10, 20).start().tick$);
  clock.runTo(20);
  expect(ticks).toEqual([10]);
});
