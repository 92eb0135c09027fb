import { afterEach, expect, it, vi } from 'vitest';
import { CountdownTimer, IllegalArgumentException, persist } from '../../src/index.js';
import { setByHand } from '../support/by-hand.js';
import { HandScheduler } from '../support/hand-scheduler.js';
import { memoryStorage } from '../support/storage.js';

afterEach(() => void vi.unstubAllGlobals());

function open(storage, options = {}, clock = new HandScheduler()) {
  const parts = setByHand({ duration: 50, tickInterval: 50 }, clock);
  const errors = [];
  const onError = (error) => errors.push(error.message);
  return {
    ...parts,
    errors,
    stored: persist(parts.timer, 'key', { storage, onError, ...options }),
  };
}

it.each([[null], [NaN], [Infinity], [true], [{}], [['a']], [1n]])(
  'refuses a runId of %s, and changes nothing',
  (runId) => {
    const storage = memoryStorage();
    const { timer, stored } = open(storage);
    const again = () => persist(timer, 'key', { storage, runId });
    expect(again).toThrow(IllegalArgumentException);
    expect(again).toThrow(/^Invalid runId: received .+\. Pass a string or a finite number/);
    timer.start();
    expect(storage.writes).toEqual(['key', 'key']);
    stored.clear();
  },
);

it('writes nothing that it could not read, and says so once', () => {
  const storage = memoryStorage();
  const { timer, clock, log, errors } = open(storage, { runId: 'x'.repeat(10_000) });
  timer.start().pause().start();
  expect([storage.writes, errors]).toEqual([
    [],
    [expect.stringMatching(/could not be read again/)],
  ]);
  clock.runTo(100);
  expect(log).toEqual(['50:finish']);
});

it.each([
  ['resolve', () => Promise.resolve(null)],
  ['reject', () => Promise.reject(new Error('No'))],
])('reports a storage whose promises %s once, and never writes to it', async (_, getItem) => {
  const storage = { getItem, setItem: vi.fn(), removeItem: vi.fn() };
  const { timer, clock, log, errors, stored } = open(storage);
  const once = new Promise((resolve) => stored.finishOnce$.subscribe(resolve));
  timer.start();
  clock.runTo(100);
  await once;
  stored.clear();
  expect([log, errors]).toEqual([['50:finish'], [expect.stringMatching(/returns promises/)]]);
  expect([storage.setItem.mock.calls, storage.removeItem.mock.calls]).toEqual([[], []]);
});

it('works with no crypto, and a window with no events, as in React Native', () => {
  vi.stubGlobal('crypto', undefined).stubGlobal('window', {}).stubGlobal('navigator', {});
  const storage = memoryStorage();
  const a = open(storage);
  const b = open(storage, {}, a.clock);
  a.timer.start();
  a.clock.runTo(100);
  expect([a.log, b.log, a.errors]).toEqual([['50:finish'], ['50:finish'], []]);
});

it('keeps its alarm, and emits the new state, when something throws in the middle of one', () => {
  const { timer, clock, log } = open(memoryStorage());
  const statuses = [];
  timer.state$.subscribe(({ status }) => statuses.push(status));
  vi.stubGlobal('crypto', { getRandomValues: () => JSON.parse('{') });
  expect(() => timer.start()).toThrow(SyntaxError);
  clock.runTo(100);
  expect([log, statuses]).toEqual([['50:finish'], ['idle', 'running', 'finished']]);
});

it('stops the timers of the same page with cancel() and then clear()', () => {
  const storage = memoryStorage();
  const a = open(storage);
  const b = open(storage, {}, a.clock);
  a.timer.start();
  a.clock.runTo(10);
  a.timer.cancel();
  a.stored.clear();
  a.clock.runTo(100);
  expect([b.timer.getState().status, b.log, storage.items.size]).toEqual(['idle', [], 0]);
});

it('takes no write to localStorage for one to a sessionStorage that was cleared', () => {
  class Storage {
    constructor() {
      Object.assign(this, memoryStorage());
    }
  }
  vi.stubGlobal('Storage', Storage).stubGlobal('window', new EventTarget());
  const [local, session] = [new Storage(), new Storage()];
  const { timer } = open(session);
  open(local).timer.start();
  session.items.clear();
  const announce = (storageArea) => {
    const details = { key: 'key', newValue: local.getItem('key'), storageArea };
    window.dispatchEvent(Object.assign(new Event('storage'), details));
    return timer.isRunning();
  };
  expect([announce(local), announce(session)]).toEqual([false, true]);
});

it('has one listener of each kind for all keys, and an event costs only its own key a read', () => {
  vi.stubGlobal('window', new EventTarget());
  const added = vi.spyOn(window, 'addEventListener');
  const removed = vi.spyOn(window, 'removeEventListener');
  const storage = memoryStorage();
  const all = ['a', 'b', 'c'].map((key) => persist(new CountdownTimer(), key, { storage }));
  const read = vi.spyOn(storage, 'getItem');
  window.dispatchEvent(Object.assign(new Event('storage'), { key: 'b' }));
  expect(new Set(read.mock.calls.flat())).toEqual(new Set(['b', 'b:finish']));

  for (const stored of all) stored.unsubscribe();
  const types = ({ mock }) => mock.calls.map(([type]) => type).sort();
  expect([types(added), types(removed)]).toEqual(
    Array(2).fill(['pagehide', 'pageshow', 'storage']),
  );
});
