import { Observable, of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { CountdownTimer } from '../../src/index.js';
import { collect } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { World } from '../support/server-world.js';

const [MINUTE, HOUR] = [60_000, 3_600_000];
const FAR_OFF = { until: EPOCH + 9 * HOUR };
const fail = () => JSON.parse('503 Try later');
const seconds = (times) => times.map((time) => Math.round(time / 1000));

it('asks for a deadline that is not started, and shows it after the answer', () => {
  const world = new World(HOUR);
  const states = collect(new CountdownTimer(world).set({ until: EPOCH + 9100 }).state$);
  world.clock.runTo(9000);
  expect([world.calls, states.at(-1).timeLeft, world.clock.waits.size]).toEqual([[0], 9000, 0]);
});

it('leaves time to subscribe after an answer that comes synchronously', () => {
  const world = new World(0, { fetchTime: () => of(EPOCH) });
  const saved = new CountdownTimer({ scheduler: world.clock })
    .set({ until: EPOCH - 1 })
    .start()
    .snapshot();
  const timers = [
    new CountdownTimer(world).restore(saved),
    new CountdownTimer(world).set({ until: EPOCH - 1 }).start(),
  ];
  const finishes = timers.map(({ finish$ }) => collect(finish$));
  world.clock.runTo(0);
  expect(finishes).toEqual([[undefined], [undefined]]);
});

it('waits for the answer when a deadline starts long after the clock has jumped', () => {
  const world = new World();
  world.start({ duration: 1000 });
  world.clock.runTo(2000);
  world.clock.shiftClock(HOUR);
  world.scheduler.now();
  world.clock.runTo(8000);
  const timer = world.start({ until: EPOCH + 20_000 });
  world.clock.runTo(30_000);
  expect([timer.received.at(-1), world.calls]).toEqual(['20000:finish', [0, 8000]]);
});

it("takes a device's clock that is set back for a correction, while there is no answer", () => {
  const world = new World(10 * MINUTE);
  world.network.answer = fail;
  const timer = world.start({ until: EPOCH + HOUR });
  world.clock.runTo(2000);
  world.clock.shiftClock(-10 * MINUTE);
  world.clock.runTo(3000);
  expect(timer.left()).toBe(HOUR - 3000);
});

it('corrects commands from before and after a clock that was set back during the wait', () => {
  const world = new World(10 * MINUTE);
  world.network.out = 3000;
  const timer = world.start({ until: EPOCH + MINUTE });
  world.clock.runTo(1000);
  world.clock.shiftClock(-HOUR);
  world.clock.runTo(2000);
  timer.pause();
  world.clock.runTo(9000);
  expect(timer.getState()).toMatchObject({ duration: MINUTE - 200, elapsed: 2000 });
});

it('repeats no tick on a right clock when the answer is slow', () => {
  const world = new World();
  Object.assign(world.network, { out: 2250, back: 250 });
  const ticks = collect(world.start({ until: EPOCH + 5000 }).tick$);
  world.clock.runTo(9000);
  expect(ticks).toEqual([4000, 3000, 2000, 1000]);
});

describe('a call is made again', () => {
  it.each([
    ['fails', { answer: fail }],
    ['gives new Date(null)', { answer: () => new Date(null) }],
  ])('at doubling waits of up to 5 minutes, if it %s', (_, network) => {
    const world = new World();
    Object.assign(world.network, { out: 0, back: 0, ...network });
    const timer = world.start(FAR_OFF);
    world.clock.runTo(1000_000);
    expect(seconds(world.calls)).toEqual([0, 5, 15, 35, 75, 155, 315, 615, 915]);
    expect([world.errors.length, timer.left()]).toEqual([9, 9 * HOUR - 1000_000]);
  });

  it('when it has hung for 5 s, and no more once it has answered', () => {
    const world = new World(HOUR);
    world.network.out = Infinity;
    const timer = world.start(FAR_OFF);
    world.clock.runTo(20_000);
    world.network.out = 50;
    world.clock.runTo(HOUR);
    expect([seconds(world.calls), timer.left()]).toEqual([[0, 10, 25], 8 * HOUR]);
  });

  it('by the next timer, if the last one left no call and no wait behind', () => {
    let [calls, subscriptions] = [0, 0];
    const never$ = new Observable(() => (calls++, subscriptions++, () => subscriptions--));
    const world = new World(HOUR, { fetchTime: () => never$ });
    const first = world.start(FAR_OFF);
    world.clock.runTo(3000);
    first.dispose();
    expect([subscriptions, world.clock.waits.size]).toEqual([0, 0]);

    world.clock.runTo(60_000);
    const second = world.start({ until: EPOCH + 90_000 });
    world.clock.runTo(80_000);
    expect([calls, second.received]).toEqual([3, ['65000:finish']]);
    second.dispose();
    expect([subscriptions, world.clock.waits.size]).toEqual([0, 0]);
  });
});

it('reports once, with the likely cause, that the first wait brought no time', () => {
  const world = new World(0, {});
  world.scheduler.sync(null);
  world.start({ until: EPOCH + 1000 });
  world.clock.runTo(4999);
  expect(world.errors).toEqual([]);
  world.clock.runTo(6000);
  world.start(FAR_OFF);
  world.clock.runTo(60_000);
  expect(world.errors).toEqual([expect.stringMatching(/Access-Control-Expose-Headers/)]);
});

it("refuses a time that cannot be the present, except on a test's small clock", () => {
  expect(() => new World().scheduler.sync(new Date(null))).toThrow(/"1970-01-01T.*present time/);
  const { scheduler } = new World(-EPOCH);
  scheduler.sync(new Date(5000));
  expect(scheduler.now()).toBe(5000);
});
