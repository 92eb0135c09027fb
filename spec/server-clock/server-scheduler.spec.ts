import { describe, expect, it, vi } from 'vitest';
import { countdown, CountdownTimer, createServerScheduler } from '../../src/index.js';
import { collect } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { World } from '../support/server-world.js';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const IN_TEN = { until: EPOCH + 10_000 };
const fail = () => {
  throw new Error('503');
};

describe.each([10 * MINUTE, -10 * MINUTE, 0])('on a device that is %d fast', (fastBy) => {
  it("warns and finishes by the server's time", () => {
    const world = new World(fastBy);
    const timer = world.start(IN_TEN);
    world.clock.runTo(100);
    expect([timer.left(), world.scheduler.now()]).toEqual([9900, world.serverTime]);
    world.clock.runTo(20_000);
    expect([timer.received, world.calls]).toEqual([['7000:warning', '10000:finish'], [0]]);
  });

  it('leaves a duration alone', () => {
    const world = new World(fastBy);
    const timer = world.start({ duration: 3050 });
    const states = collect(timer.state$);
    world.clock.runTo(20_000);
    expect(timer.received).toEqual(['50:warning', '3050:finish']);
    expect(states.map(({ timeLeft }) => timeLeft)).toEqual([3050, 3000, 2000, 1000, 0]);
  });

  it("counts up by the server's time", () => {
    const world = new World(fastBy);
    const timer = world.start({ since: EPOCH - MINUTE });
    world.clock.runTo(1000);
    expect(timer.getState().elapsed).toBe(MINUTE + 1000);
  });

  it('ends countdown(date) on time', () => {
    const { scheduler, clock } = new World(fastBy);
    const values = collect(countdown(new Date(EPOCH + 3000), { scheduler }));
    clock.runTo(2999);
    expect(values.slice(-3)).toEqual([2900, 2000, 1000]);
    clock.runTo(3000);
    expect(values.slice(-2)).toEqual([0, 'done']);
  });

  it('saves a deadline and a duration each by its own clock', () => {
    const world = new World(fastBy);
    const [deadline, duration] = [world.start(IN_TEN), world.start({ duration: 10_000 })];
    world.clock.runTo(1000);
    expect(deadline.snapshot().savedAt).toBe(world.serverTime);
    expect(duration.snapshot().savedAt).toBe(Date.now());
    const reopen = (timer) => world.start(IN_TEN).restore(timer.snapshot()).getState();
    expect([deadline, duration].map(reopen)).toMatchObject([
      { timeLeft: 9000 },
      { timeLeft: 9000 },
    ]);
  });
});

describe('a correction', () => {
  it.each([3 * MINUTE, -3 * MINUTE])(
    'of %d moves running deadlines at once, and no other',
    (ms) => {
      const world = new World(0, {});
      world.scheduler.sync(EPOCH);
      const until = EPOCH + 10 * MINUTE;
      const timers = [{ until }, { until }, { duration: 10 * MINUTE }].map((s) => world.start(s));
      world.clock.runTo(2500);
      timers[1].pause();
      const states = timers.map(({ state$ }) => collect(state$));
      world.scheduler.sync(world.serverTime + ms);
      const left = 10 * MINUTE - 2500;
      expect(timers.map((timer) => timer.left())).toEqual([left - ms, left, left]);
      expect(states.map((all) => all.slice(1))).toMatchObject([[{ timeLeft: left - ms }], [], []]);
    },
  );

  it.each([
    [-1999, 0],
    [-2000, -2000],
    [1, 1],
  ])('by an answer that is off by %d moves the time by %d', (off, moved) => {
    const { scheduler } = new World(HOUR, {});
    scheduler.sync(EPOCH);
    scheduler.sync(EPOCH + off);
    expect(scheduler.now()).toBe(EPOCH + moved);
  });

  it.each([
    [200, 200, 0],
    [1000, 250, 0],
    [0, 1000, -750],
  ])('adds half of a round trip of %d and %d, up to 250', (out, back, error) => {
    const world = new World(HOUR);
    Object.assign(world.network, { out, back });
    world.start(IN_TEN);
    world.clock.runTo(2000);
    expect(world.scheduler.now() - world.serverTime).toBe(error);
  });
});

describe("while the server's time is awaited", () => {
  it('a past deadline finishes with the answer, or with the failure', () => {
    for (const [answer, errors] of [
      [(time) => time, []],
      [fail, ['503']],
    ]) {
      const world = new World();
      world.network.answer = answer;
      const timer = world.start({ until: EPOCH - 1000 });
      world.clock.runTo(5000);
      expect([timer.received, world.errors]).toEqual([['100:finish'], errors]);
    }
  });

  it('it waits for 5 s at most, counted from when a timer first runs', () => {
    const world = new World(0, {});
    world.clock.runTo(20_000);
    const timer = world.start({ until: EPOCH + 24_000 });
    world.clock.runTo(30_000);
    expect(timer.received).toEqual(['25000:warning', '25000:finish']);
  });

  it('an answer that took over 5 s does not count if there has been a quick one', () => {
    const world = new World(HOUR);
    world.start({ until: EPOCH + 2 * HOUR });
    world.clock.runTo(8000);
    Object.assign(world.network, { out: 7000, back: 250, answer: (time) => time + HOUR });
    world.showPage();
    world.clock.runTo(20_000);
    // The second call has hung, so it is made again.
    expect([world.scheduler.now(), world.calls]).toEqual([world.serverTime, [0, 8000, 18_000]]);
  });

  it('a call blocks another for 5 s', () => {
    const world = new World();
    world.network.out = Infinity;
    world.start({ until: EPOCH + HOUR });
    for (const time of [4999, 5000, 6000]) {
      world.clock.runTo(time);
      world.showPage();
    }
    expect(world.calls).toEqual([0, 5000]);
  });
});

describe("when the device's clock", () => {
  function running(options) {
    const world = new World(0, options);
    world.scheduler.sync(EPOCH);
    const timer = world.start(IN_TEN);
    world.clock.runTo(1500);
    return [world, timer];
  }

  it.each([HOUR, -HOUR])('is set by %d, the server is asked and the deadline holds', (ms) => {
    const [world, timer] = running();
    world.clock.shiftClock(ms);
    world.clock.runTo(20_000);
    expect([timer.received, world.calls]).toEqual([
      ['7000:warning', '10000:finish'],
      [0, 2000],
    ]);
  });

  it('has slept through the end, the finish comes with the answer', () => {
    const [world, timer] = running();
    world.sleep(HOUR);
    world.clock.runTo(20_000);
    expect(timer.received).toEqual(['2100:warning', '2100:finish']);
  });

  it.each([
    [-HOUR, ['7000:warning', '10000:finish']],
    [HOUR, ['2000:warning', '2000:finish']],
  ])('is set by %d with no fetchTime, only a step forward counts', (ms, received) => {
    const [world, timer] = running({});
    world.clock.shiftClock(ms);
    world.clock.runTo(20_000);
    expect(timer.received).toEqual(received);
  });
});

describe('fetchTime', () => {
  it('is not called before a timer runs, or after the last has stopped', () => {
    const world = new World();
    new CountdownTimer(world).set({ duration: 1000 });
    world.showPage();
    world.clock.runTo(1000);
    world.start(IN_TEN);
    world.clock.runTo(20_000);
    world.showPage();
    expect([world.calls, world.clock.waits.size]).toEqual([[1000], 0]);
  });

  it('leaves no listener for a timer that is disposed before the first answer', () => {
    const world = new World();
    const removed = vi.spyOn(world.page, 'removeEventListener');
    world.start(IN_TEN).dispose();
    expect(removed).toHaveBeenCalledOnce();
  });

  it('is not called where there is no window', () => {
    const world = new World();
    vi.stubGlobal('window', undefined);
    world.start(IN_TEN);
    expect(world.calls).toEqual([]);
  });

  it('may give a promise, and its failure is warned of by default', async () => {
    const fetchTime = vi.fn().mockResolvedValueOnce('2026-01-01T00:00:00Z').mockRejectedValue('No');
    const world = new World(HOUR, { fetchTime, onError: undefined });
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const timer = world.start(IN_TEN);
    await vi.waitFor(() => expect(timer.left()).toBe(10_000));
    world.showPage();
    await vi.waitFor(() => expect(warn).toHaveBeenCalledOnce());
    expect(timer.left()).toBe(10_000);
  });
});

describe('a value that is no time', () => {
  it.each([
    ['soon', /no year, month and day/],
    ['2026-01-01T00:00:00', /names no zone/],
    [EPOCH / 1000, /looks like seconds/],
    [EPOCH * 1000, /not microseconds/],
    [NaN, /received NaN/],
    [{ now: EPOCH }, /Pass a valid Date/],
  ])('such as %o is refused, and changes nothing', (bad, message) => {
    const world = new World(HOUR);
    world.scheduler.sync('Thu, 01 Jan 2026 00:00:00 GMT');
    expect(() => world.scheduler.sync(bad)).toThrow(message);
    world.network.answer = () => bad;
    const timer = world.start(IN_TEN);
    world.clock.runTo(1000);
    expect([timer.left(), world.errors]).toEqual([9000, [expect.stringMatching(message)]]);
  });

  it('does nothing if it is a missing header', () => {
    const world = new World(HOUR, {});
    world.scheduler.sync(null);
    const timer = world.start(IN_TEN);
    world.clock.runTo(4999);
    expect(timer.received).toEqual([]);
  });
});

it.each([{ fetchTime: '/now' }, { onError: 1 }, { resolution: -1 }])('refuses %o', (options) => {
  expect(() => createServerScheduler(options)).toThrow(`Invalid ${Object.keys(options)[0]}`);
});

it('shares waits, and rounds them to its resolution', () => {
  const world = new World(0, { resolution: 50 });
  world.scheduler.sync(EPOCH);
  const timers = [10_010, 10_020, 10_030].map((ms) => world.start({ until: EPOCH + ms }));
  expect(world.clock.waits.size).toBe(1);
  world.clock.runTo(20_000);
  expect(timers.map(({ received }) => received[1])).toEqual(Array(3).fill('10050:finish'));
});
