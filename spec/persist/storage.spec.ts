import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { readInput } from '../../src/controllers/options.js';
import { PersistedController } from '../../src/controllers/persisted-controller.js';
import {
  CountdownTimer,
  IllegalArgumentException,
  IllegalStateException,
  persist,
} from '../../src/index.js';
import { catchUnhandled, collect, setByHand } from '../support/by-hand.js';
import { HandScheduler } from '../support/hand-scheduler.js';
import { memoryStorage } from '../support/storage.js';

afterEach(() => void vi.unstubAllGlobals());

/** Fixtures stand for what users have stored, so they never change. Each maps keys to their data. */
function stored(name) {
  const text = readFileSync(
    new URL(`../fixtures/persist-v1/${name}.json`, import.meta.url),
    'utf8',
  );
  const entries = Object.entries(JSON.parse(text)).map(([key, data]) => [
    key,
    JSON.stringify(data),
  ]);
  return memoryStorage(Object.fromEntries(entries));
}

function open(storage, clock = new HandScheduler()) {
  const parts = setByHand({ duration: 50, tickInterval: 50 }, clock);
  const errors = [];
  return {
    ...parts,
    errors,
    stored: persist(parts.timer, 'key', {
      storage,
      onError: (error) => errors.push(error.message),
    }),
  };
}

function expectToRun({ timer, clock, log }) {
  timer.start().pause().addTime(5).start();
  clock.runTo(100);
  expect(log).toEqual(['5:tick(50)', '55:finish']);
}

it.each([
  ['running', { status: 'running', timeLeft: 4000 }, ['4000:finish']],
  ['finished', { status: 'finished', timeLeft: 0 }, []],
  ['next-run', { status: 'running', timeLeft: 5000 }, ['5000:finish']],
  [
    'with-run-id',
    { status: 'running', timeLeft: 4000 },
    ['1000:tick(3000)', '2000:tick(2000)', '3000:tick(1000)', '4000:finish'],
  ],
])('opens the %s fixture of format 1', (name, state, events) => {
  const storage = stored(name);
  const { timer, clock, log, errors } = open(storage);
  expect([timer.getState(), storage.writes]).toMatchObject([state, []]);
  clock.runTo(9000);
  expect([log, errors]).toEqual([events, []]);
});

it.each([
  ['second', 4000],
  ['third', 50],
])("knows the fixture's runId, when it is opened with %s", (runId, timeLeft) => {
  const { timer } = setByHand({ duration: 50 });
  persist(timer, 'key', { storage: stored('with-run-id'), runId });
  expect(timer.getState().timeLeft).toBe(timeLeft);
});

it("opens the fixture of a timer that a server owns, and knows its last report's date", () => {
  const { timer, errors } = open(stored('with-report'));
  const thresholds = collect(timer.whenTimeLeft(5000));
  timer.sync({ timeLeft: 9000, asOf: 1999 });
  expect([timer.getState(), errors]).toMatchObject([{ status: 'paused', timeLeft: 5200 }, []]);
  timer.sync({ timeLeft: 4000, asOf: 3000 });
  expect([timer.getState().timeLeft, thresholds]).toEqual([4000, []]);
});

it('opens the fixture that remembers a finished run, and does not finish that one again', () => {
  const onFinish = vi.fn();
  const scheduler = new HandScheduler();
  const controller = new PersistedController(scheduler, () => {});
  const options = { storage: stored('with-previous-run'), storageKey: 'key', onFinish };
  controller.setMounted(true);
  controller.update(readInput({ ...options, runId: 1, timeLeft: 400, asOf: 500 }, 0));
  scheduler.runTo(1000);
  expect([controller.getResult().status, onFinish.mock.calls]).toEqual(['finished', []]);
});

it('writes the format of its fixtures', async () => {
  const storage = memoryStorage();
  const { timer, clock, stored: handle } = open(storage);
  const onces = collect(handle.finishOnce$);
  timer.start();
  clock.runTo(50);
  await expect.poll(() => onces).toHaveLength(1);
  const shapes = ({ items }) =>
    [...items].map(([key, text]) => [key, Object.keys(JSON.parse(text)).sort()]);
  expect(shapes(storage)).toEqual(shapes(stored('finished')));
  handle.clear();
  expect(storage.items.size).toBe(0);
});

it('shares among the timers of one page, on their next turn', () => {
  const storage = memoryStorage();
  const a = open(storage);
  const b = open(storage, a.clock);
  const apart = open(memoryStorage(), a.clock);
  a.timer.start();
  a.clock.runTo(10);
  b.timer.addTime(5);
  a.clock.runTo(100);
  expect([a.log, b.log, apart.log]).toEqual([['55:finish'], ['55:finish'], []]);
});

it('does not let a timer that has no settings yet replace one that has', () => {
  const storage = memoryStorage();
  persist(new CountdownTimer(), 'key', { storage }).unsubscribe();
  expectToRun(open(storage));
});

describe('never stops the timer for storage that', () => {
  const fail = () => {
    throw new DOMException('No', 'SecurityError');
  };

  it('is blocked', () => {
    const parts = open({ getItem: fail, setItem: fail, removeItem: fail });
    expectToRun(parts);
    parts.stored.clear();
    expect(parts.errors[0]).toMatch(/"key" is out of reach: storage refused to read it/);
    expect(new Set(parts.errors).size).toBe(parts.errors.length);
  });

  it('fills up, and still holds an older command', () => {
    const storage = memoryStorage();
    const parts = open(storage);
    storage.setItem = fail;
    expectToRun(parts);
    expect(parts.errors).toEqual(Array(2).fill(expect.stringMatching(/refused to write/)));
  });

  it.each([
    ['missing', { value: undefined }],
    ['withheld', { get: fail }],
  ])('is %s in a browser, and warns by default', (_, property) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    vi.stubGlobal('window', new EventTarget()).stubGlobal('localStorage', null);
    Object.defineProperty(globalThis, 'localStorage', { configurable: true, ...property });
    const parts = setByHand({ duration: 50, tickInterval: 50 });
    persist(parts.timer, 'key');
    expectToRun(parts);
    expect(warn).toHaveBeenCalledWith(expect.objectContaining({ cause: expect.anything() }));
  });

  const running = () => JSON.parse(stored('running').getItem('key'));

  it.each([
    ['not JSON', '{'],
    ['not an object', 'null'],
    ['a bare snapshot', JSON.stringify(new CountdownTimer().snapshot())],
    ['a damaged snapshot', JSON.stringify({ ...running(), snapshot: {} })],
    ['a damaged count', JSON.stringify({ ...running(), finishes: -1 })],
    ['over 10 kB', JSON.stringify({ ...running(), padding: ' '.repeat(10_000) })],
  ])('holds what is %s, and replaces that', (_, text) => {
    const storage = memoryStorage({ key: text, 'key:finish': text });
    const parts = open(storage);
    expect(open(storage).errors).not.toContainEqual(expect.stringContaining('"key"'));
    expectToRun(parts);
    expect(parts.errors[0]).toMatch(/"key" is damaged/);
  });

  it('is damaged during the run, and repairs it', () => {
    const storage = memoryStorage();
    const { timer } = open(storage);
    timer.start();
    storage.setItem('key', '{');
    timer.start();
    expect(open(storage).timer.isRunning()).toBe(true);
  });

  it.each([
    ['format', { version: 2 }],
    ['snapshot', { ...running(), snapshot: { version: 3 } }],
  ])('holds a newer %s, and leaves that untouched', (_, data) => {
    const entries = { key: JSON.stringify(data), 'key:finish': 'as that release has it' };
    const storage = memoryStorage(entries);
    const parts = open(storage);
    collect(parts.stored.finishOnce$);
    expectToRun(parts);
    parts.stored.clear();
    expect(Object.fromEntries(storage.items)).toEqual(entries);
    expect(parts.errors).toEqual([expect.stringMatching(/newer release/)]);
  });

  it('has an onError that throws', () => {
    const errors = catchUnhandled();
    const parts = setByHand({ duration: 50, tickInterval: 50 });
    persist(parts.timer, 'key', { storage: memoryStorage({ key: '{' }), onError: fail });
    expectToRun(parts);
    vi.runAllTimers();
    expect(errors).toEqual(['No']);
  });
});

it('quietly does nothing on a server', () => {
  const warn = vi.spyOn(console, 'warn');
  const parts = setByHand({ duration: 50, tickInterval: 50 });
  const { clear, finishOnce$ } = persist(parts.timer, 'key');
  const values = collect(finishOnce$);
  expectToRun(parts);
  clear();
  expect([values, warn.mock.calls]).toEqual([[], []]);
});

it('takes over from an earlier call with the same key, and refuses another key', () => {
  const storage = memoryStorage();
  const { timer, stored } = open(storage);
  const earlier = collect(stored.finishOnce$);
  expect(() => persist(timer, 'other', { storage })).toThrow(/already stored under "key"/);
  persist(timer, 'key', { storage }).unsubscribe();
  expect(earlier).toEqual(['done']);
  expect(() => persist(timer.dispose(), 'key', { storage })).toThrow(IllegalStateException);
});

it.each([
  [[{}, 'key'], /timer: received \[object\]\. Pass a CountdownTimer/],
  [[new CountdownTimer(), ''], /key: received ""/],
  [[new CountdownTimer()], /key: received undefined/],
  [[new CountdownTimer(), 'key', null], /options: received null/],
  [[new CountdownTimer(), 'key', memoryStorage()], /Pass \{ storage \}/],
  [[new CountdownTimer(), 'key', { storage: {} }], /storage: .*getItem, setItem, removeItem/],
  [[new CountdownTimer(), 'key', { onError: true }], /onError: received true/],
])('refuses bad input at once (%#)', (args, message) => {
  expect(() => persist(...args)).toThrow(IllegalArgumentException);
  expect(() => persist(...args)).toThrow(message);
});
