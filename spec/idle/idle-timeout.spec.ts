import { readFileSync } from 'node:fs';
import { map, NEVER, Subject, throwError } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { idleTimeout, IllegalArgumentException } from '../../src/index.js';
import { collect, timesOf } from '../support/by-hand.js';
import { HandScheduler } from '../support/hand-scheduler.js';
import { memoryStorage } from '../support/storage.js';

afterEach(() => void vi.unstubAllGlobals());

function open(options) {
  const [clock, storage, activity$] = [new HandScheduler(), memoryStorage(), new Subject()];
  const settings = { session: 'a', duration: 10_000, warnBefore: 3000 };
  const idle = idleTimeout({ ...settings, scheduler: clock, storage, activity$, ...options });
  const moveAt = (...times) => times.forEach((time) => (clock.runTo(time), activity$.next()));
  return { idle, clock, storage, activity$, moveAt };
}

describe('in marbles, with no set-up', () => {
  function marbles(options, check) {
    const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected));
    scheduler.run(({ hot, expectObservable }) => {
      const activity$ = hot(options.activity ?? '-');
      const idle = idleTimeout({ session: 1, duration: 5000, scheduler, activity$, ...options });
      if (options.stay) hot(options.stay).subscribe(idle.stay);
      const displays$ = idle.state$.pipe(map(({ status, timeLeft }) => `${status} ${timeLeft}`));
      check(idle, (stream, ...args) => expectObservable(stream ?? displays$).toBe(...args));
    });
  }
  const x = { x: undefined };

  it('is silent while active, counts the seconds of the warning, and expires', () =>
    marbles({ warnBefore: 2500, activity: '2s x' }, (idle, expectOf) => {
      expectOf(null, 'a 4499ms b 499ms c 999ms d 999ms e', {
        a: 'active 5000',
        b: 'warning 2500',
        c: 'warning 2000',
        d: 'warning 1000',
        e: 'expired 0',
      });
      expectOf(idle.expired$, '7s x', x);
      expectOf(idle.expiredOnce$, '7s x', x);
    }));

  it('is renewed in the warning by stay(), and not by activity', () =>
    marbles({ warnBefore: 1000, activity: '4200ms x', stay: '4500ms x' }, (idle, expectOf) => {
      const displays = { a: 'active 5000', w: 'warning 1000', e: 'expired 0' };
      expectOf(null, 'a 3999ms w 499ms a 3999ms w 999ms e', displays);
      expectOf(idle.renewed$, '4500ms x', x);
    }));

  it('emits no warning by default', () =>
    marbles({}, (_, expectOf) =>
      expectOf(null, 'a 4999ms e', { a: 'active 5000', e: 'expired 0' }),
    ));
});

it('counts from the very last activity, with one write a second', () => {
  const { idle, clock, storage, moveAt } = open();
  const writes = [];
  const { setItem } = storage;
  storage.setItem = (...args) => (writes.push(clock.time), setItem(...args));
  const expiries = timesOf(idle.expired$, clock);
  moveAt(...Array.from({ length: 330 }, (_, index) => 10 * (index + 1)));
  clock.runTo(20_000);
  expect([writes, expiries]).toEqual([[1000, 2000, 3000, 4000, 13_300], [13_300]]);
});

it('asks for a keep-alive once an interval, and once more after the last activity', () => {
  const { idle, clock, moveAt } = open({ duration: 60_000, keepAliveInterval: 5000 });
  const renewals = timesOf(idle.renewed$, clock);
  moveAt(2000, 3500, 5000, 8000);
  clock.runTo(59_000);
  expect(renewals).toEqual([2000, 7000, 12_000]);
});

it('asks for none once the session is over', () => {
  const { idle, clock, moveAt } = open({ keepAliveInterval: 5000 });
  const renewals = timesOf(idle.renewed$, clock);
  moveAt(2000, 3500);
  clock.block(20_000);
  clock.runTo(30_000);
  expect(renewals).toEqual([2000]);
});

it.each([
  ['activity', ({ activity$ }) => activity$.next()],
  ['stay()', ({ idle }) => idle.stay()],
])('is not revived by %s just after a sleep', (_, wake) => {
  for (const sleepsAt of [1000, 8000]) {
    const parts = open();
    const { idle, clock } = parts;
    const renewals = collect(idle.renewed$);
    clock.runTo(sleepsAt);
    clock.sleep(3_600_000);
    wake(parts);
    expect(idle.getState()).toMatchObject({
      status: expect.not.stringMatching('expired'),
      timeLeft: 0,
    });
    clock.runTo(clock.time + 2000);
    expect([idle.getState().status, renewals]).toEqual(['expired', []]);
  }
});

it('emits to a subscriber the outcome of a command that it gives on its first state', () => {
  const { idle } = open();
  const statuses = [];
  idle.state$.subscribe(({ status }) => (statuses.push(status), idle.expire()));
  expect(statuses).toEqual(['active', 'expired']);
});

it('listens at the window, passively, and leaves no listener or wait once disposed', () => {
  vi.stubGlobal('window', new EventTarget());
  const added = vi.spyOn(window, 'addEventListener');
  const removed = vi.spyOn(window, 'removeEventListener');
  const { idle, clock } = open({ activity$: undefined });
  const streams = [idle.state$, idle.expired$, idle.expiredOnce$, idle.renewed$].map(collect);
  const timeLeftAfter = (type) => {
    clock.runTo(clock.time + 1000);
    window.dispatchEvent(new Event(type));
    return idle.getState().timeLeft;
  };
  expect(
    ['keydown', 'scroll', 'input', 'click', 'beforeinput', 'pointermove'].map(timeLeftAfter),
  ).toEqual([10_000, 9000, 8000, 7000, 6000, 10_000]);
  expect(added).toHaveBeenCalledWith('wheel', expect.anything(), { capture: true, passive: true });

  window.dispatchEvent(new Event('keydown'));
  idle.dispose();
  idle.stay();
  idle.expire();
  expect([clock.waits.size, removed.mock.calls.length]).toEqual([0, added.mock.calls.length]);
  expect(streams.map((values) => values.at(-1))).toEqual(Array(4).fill('done'));
});

it('is active on a server, and waits for nothing', () => {
  const { idle, clock, activity$ } = open({ storage: undefined });
  clock.runTo(60_000);
  idle.stay();
  const state = { status: 'active', timeLeft: 10_000, session: 'a' };
  expect([collect(idle.state$), clock.waits.size, activity$.observed]).toEqual([[state], 0, false]);
});

const fail = () => JSON.parse('{');

it.each([
  ['blocked storage', { storage: { getItem: fail, setItem: fail, removeItem: fail } }],
  ['full storage', { storage: { ...memoryStorage(), setItem: fail } }],
  ['damaged storage', { storage: memoryStorage({ 'idle-timeout': '{' }) }],
  ['an activity$ that fails', { activity$: throwError(() => new Error('No')) }],
])('reports %s, and still times out', async (_, options) => {
  const onError = vi.fn();
  const { idle, clock } = open({ ...options, onError });
  const [expiries, onces] = [timesOf(idle.expired$, clock), collect(idle.expiredOnce$)];
  clock.runTo(2000);
  idle.stay();
  clock.runTo(20_000);
  await expect.poll(() => onces).toHaveLength(1);
  expect([expiries, onError.mock.calls[0]]).toEqual([[12_000], [expect.any(Error)]]);
});

it.each([
  [{ session: undefined }, /session: received undefined\. Pass a string or a finite number/],
  [{ session: '' }, /session: received ""/],
  [{ duration: '900' }, /duration: received "900"/],
  [{ duration: 0 }, /duration: received 0/],
  [{ duration: Infinity }, /duration: received Infinity/],
  [{ warnBefore: 10_000 }, /warnBefore: received 10000\. Pass a number that is less than duration/],
  [{ warnBefore: -1 }, /warnBefore: received -1/],
  [{ keepAliveInterval: NaN }, /keepAliveInterval: received NaN/],
  [{ activity$: () => NEVER }, /activity\$: .* Pass an Observable/],
  [{ key: '' }, /key: received ""/],
  [{ onError: 5 }, /onError: received 5/],
  [{ scheduler: {} }, /scheduler: /],
])('refuses %o before it stores or listens', (options, message) => {
  const [storage, activity$] = [memoryStorage(), new Subject()];
  const create = () => open({ storage, activity$, ...options });
  expect(create).toThrow(IllegalArgumentException);
  expect(create).toThrow(message);
  expect([storage.writes, activity$.observed]).toEqual([[], false]);
});

it.each([
  ['active', { status: 'active', timeLeft: 8000 }, []],
  ['expired', { status: 'expired', timeLeft: 0 }, [0]],
])('opens the %s fixture, and writes nothing', async (name, state, expiries) => {
  const file = new URL(`../fixtures/idle-v1/${name}.json`, import.meta.url);
  const entries = Object.entries(JSON.parse(readFileSync(file, 'utf8')));
  const storage = memoryStorage(
    Object.fromEntries(entries.map(([key, data]) => [key, JSON.stringify(data)])),
  );
  const { idle, clock } = open({ storage, session: 'login-2', onError: fail });
  const [received, onces] = [timesOf(idle.expired$, clock), collect(idle.expiredOnce$)];
  expect(idle.getState()).toEqual({ ...state, session: 'login-2' });
  clock.runTo(100);
  await new Promise(setImmediate);
  expect([received, onces, storage.writes]).toEqual([expiries, [], []]);
});
