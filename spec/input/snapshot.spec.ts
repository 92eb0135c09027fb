import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { IllegalArgumentException, StopBehavior } from '../../src/index.js';
import { byHand, collect, restoredAt } from '../support/by-hand.js';

/** Fixtures stand for what users have stored, so they never change. All are dated at time 0. */
const stored = (name) =>
  JSON.parse(
    readFileSync(new URL(`../fixtures/snapshots-v1/${name}.json`, import.meta.url), 'utf8'),
  );

describe('format 1', () => {
  // prettier-ignore
  it.each([
    // fixture        state 2 later                                            events up to 26
    ['running',       { status: 'running', timeLeft: 33, tickInterval: 10 },   '5:tick(30) 15:tick(20) 25:tick(10)'],
    ['paused',        { status: 'paused', timeLeft: 35, elapsed: 15 },         ''],
    ['pending-stop',  { status: 'running', pending: 'stop' },                  '5:tick(30)'],
    ['pending-reset', { status: 'running', pending: 'reset' },                 '5:tick(30)'],
    ['idle',          { status: 'idle', timeLeft: 50 },                        ''],
    ['finished',      { status: 'finished', timeLeft: 0, elapsed: 50 },        ''],
    ['time-added',    { status: 'running', timeLeft: 58, duration: 75 },       '5:tick(55) 15:tick(45) 25:tick(35)'],
    ['stopwatch',     { status: 'running', elapsed: 17, duration: Infinity },  '5:tick(Infinity) 15:tick(Infinity) 25:tick(Infinity)'],
    ['unconfigured',  { status: 'idle', tickInterval: 0, duration: 0 },        ''],
  ])('opens the %s fixture', (name, state, events) => {
    const { timer, clock, log } = restoredAt(2, stored(name));
    expect(timer.getState()).toMatchObject(state);
    clock.runTo(26);
    expect(log.join(' ')).toBe(events);
    expect(restoredAt(0, stored(name)).timer.snapshot()).toStrictEqual(stored(name));
  });

  it('keeps the configured duration for the run after added time', () => {
    expect(restoredAt(0, stored('time-added')).timer.restart().getState().timeLeft).toBe(50);
  });
});

describe('after time away', () => {
  it.each([22, 25])('replays no tick at %d', (time) => {
    const { clock, log } = restoredAt(time, stored('running'));
    clock.runTo(100);
    expect(log).toEqual([...(time < 25 ? ['25:tick(10)'] : []), '35:finish']);
  });

  it('emits one finish, to a subscriber attached afterwards, if the end has passed', () => {
    const { timer, clock, log } = restoredAt(3035, stored('running'));
    const finishes = collect(timer.start().finish$);
    clock.runTo(9000);
    expect([log, finishes.length]).toEqual([['3035:finish'], 1]);
  });

  it.each([
    ['pending-stop', { status: 'paused', timeLeft: 30 }],
    ['pending-reset', { status: 'idle', timeLeft: 50 }],
    ['paused', { status: 'paused', timeLeft: 35 }],
  ])('finds the %s timer where it came to rest', (name, state) => {
    const { timer, clock, log } = restoredAt(3000, stored(name));
    expect(timer.getState()).toMatchObject(state);
    expect([log, clock.waits.size]).toEqual([[], 0]);
  });

  it('takes a stop as pending, not as given from a tick', () => {
    const { timer } = restoredAt(7, stored('running'));
    expect(timer.stop().getState()).toMatchObject({ pending: 'stop', timeLeft: 28 });
  });
});

it('counts a snapshot from the future as just taken', () => {
  const { clock, log } = restoredAt(-1000, stored('running'));
  clock.runTo(0);
  expect(log.at(-1)).toBe('-965:finish');
});

it('replaces a run under way, and says so on state$', () => {
  const { timer, clock, log } = byHand(7, 7);
  const states = collect(timer.start().state$);
  timer.restore(stored('paused'));
  clock.runTo(100);
  expect([log, states.at(-1).status]).toEqual([[], 'paused']);
});

it('reads only the fields it knows', () => {
  const data = new Proxy(stored('running'), {
    ownKeys: () => expect.unreachable('listed the keys'),
    get: (target, key) => (key in target ? target[key] : expect.unreachable(`read ${String(key)}`)),
  });
  expect(restoredAt(0, data).timer.isRunning()).toBe(true);
});

describe('a damaged snapshot', () => {
  function expectRefusal(snapshot, message) {
    const { timer } = byHand(7, 70);
    const before = timer.start().stop(StopBehavior.STOP_IMMEDIATELY).snapshot();
    expect(() => timer.restore(snapshot)).toThrow(IllegalArgumentException);
    expect(() => timer.restore(snapshot)).toThrow(message);
    expect(timer.snapshot()).toEqual(before);
  }

  it.each(Object.keys(stored('running')))('is refused by name when %s is unusable', (field) => {
    for (const value of [undefined, 'x', '15', NaN, Infinity, true, {}, []]) {
      expectRefusal({ ...stored('running'), [field]: value }, `snapshot.${field}: received`);
    }
  });

  it.each([
    ['running', 'elapsed', 51],
    ['running', 'elapsed', -1],
    ['running', 'tickInterval', 0],
    ['running', 'duration', -1],
    ['running', 'duration', null],
    ['running', 'duration', 'Infinity'],
    ['running', 'ticks', 2],
    ['running', 'ticks', -1],
    ['running', 'savedAt', 1e300],
    ['paused', 'pending', 'stop'],
    ['idle', 'elapsed', 5],
    ['idle', 'duration', 60],
    ['idle', 'tickInterval', 0],
    ['finished', 'elapsed', 49],
    ['stopwatch', 'duration', 50],
  ])('is refused when %s with a %s of %s', (name, field, value) => {
    expectRefusal({ ...stored(name), [field]: value }, `snapshot.${field}: received`);
  });

  it('advises an upgrade when it is newer', () => {
    expectRefusal({ version: 3 }, /snapshot\.version: received 3.*upgrade/);
  });

  it.each([{}, { version: 0 }, { version: 2.5 }, { version: '3' }])(
    'does not advise an upgrade when it is %o',
    (data) => {
      expectRefusal(data, /snapshot\.version: .*\. Pass an object that snapshot\(\) returned\.$/);
    },
  );

  it('advises JSON.parse when it is JSON text, in a message that stays short', () => {
    expectRefusal(JSON.stringify(stored('running')).repeat(1000), /^.{1,150}JSON\.parse.{0,30}$/);
  });

  it.each([null, undefined, 5])('is refused when it is %s', (value) => {
    expectRefusal(value, `snapshot: received ${value}`);
  });
});
