import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CountdownTimer } from '../../src/index.js';
import { collect } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { World } from '../support/server-world.js';

const [MINUTE, DAY] = [60_000, 86_400_000];
const IN_FOUR = { until: EPOCH + 4 * MINUTE };

/** The first request fails at 100, and the second is answered at 5200. */
function failingOnce(fastBy, settings = IN_FOUR) {
  const world = new World(fastBy);
  const { answer } = world.network;
  world.network.answer = () => {
    throw new Error('503');
  };
  const timer = world.start(settings);
  world.clock.runTo(1000);
  world.network.answer = answer;
  return { world, timer };
}

describe("a deadline that the device's clock has finished", () => {
  it.each([false, true])('runs again once the server answers (overtime: %s)', (overtime) => {
    const { world, timer } = failingOnce(5 * MINUTE, { ...IN_FOUR, overtime });
    const states = collect(timer.state$);
    world.clock.runTo(5200);
    expect(states.at(-1)).toMatchObject({ status: 'running', timeLeft: 234_800 });
    world.clock.runTo(5 * MINUTE);
    expect(timer.received).toEqual(['100:finish', '237000:warning', '240000:finish']);
  });

  it('runs again when the first answer takes 6 s', () => {
    const world = new World(5 * MINUTE);
    Object.assign(world.network, { out: 5750, back: 250 });
    const timer = world.start(IN_FOUR);
    world.clock.runTo(5 * MINUTE);
    expect(timer.received).toEqual(['5000:finish', '237000:warning', '240000:finish']);
  });

  it.each([
    [7200, 'finished'],
    [7201, 'running'],
  ])('and that ends at %d is %s after an answer at 5200', (end, status) => {
    const { world, timer } = failingOnce(5 * MINUTE, { until: EPOCH + end });
    world.clock.runTo(5200);
    expect(timer.getState().status).toBe(status);
  });

  it.each([
    ['cancelled', (timer) => timer.cancel(), 'idle'],
    ['set', (timer) => timer.set({ duration: 500 }).start(), 'finished'],
  ])('is left as it is if the app has %s it since', (_, command, status) => {
    const { world, timer } = failingOnce(5 * MINUTE);
    command(timer);
    world.clock.runTo(9000);
    world.scheduler.sync(world.serverTime);
    expect(timer.getState().status).toBe(status);
  });

  it('is not asked about if it is over a day past, but still takes an answer', () => {
    const { world, timer } = failingOnce(2 * DAY);
    const states = collect(timer.state$);
    world.clock.runTo(MINUTE);
    world.showPage();
    expect([world.calls, world.clock.waits.size]).toEqual([[0], 0]);
    world.scheduler.sync(world.serverTime);
    expect(states.at(-1)).toMatchObject({ status: 'running', timeLeft: 3 * MINUTE });
  });

  it('runs again in a timer that restores the fixture of such a snapshot', () => {
    const file = new URL('../fixtures/snapshots-v2/deadline-unconfirmed.json', import.meta.url);
    const snapshot = JSON.parse(readFileSync(file, 'utf8'));
    const { scheduler } = new World(0, {});
    const timer = new CountdownTimer({ scheduler }).restore(snapshot);
    expect(timer.snapshot()).toMatchObject({ status: 'finished', unconfirmedEnd: snapshot.until });
    scheduler.sync(snapshot.until - MINUTE);
    expect(timer.getState()).toMatchObject({ status: 'running', timeLeft: MINUTE });
  });
});

it.each([
  ['addTime', (timer) => timer.addTime(-DAY)],
  ['seek', (timer) => timer.seek(DAY)],
])('leaves a deadline finished that %s ended before the answer', (_, end) => {
  const { world, timer } = failingOnce(MINUTE);
  end(timer);
  world.clock.runTo(9000);
  world.scheduler.sync(world.serverTime);
  expect(timer.getState().status).toBe('finished');
});

describe('a first answer that was slow', () => {
  /** Each request takes the next of these times on its way back. */
  function afterAnswers(...waysBack) {
    const world = new World();
    Object.defineProperty(world, 'network', {
      get: () => ({ out: 0, back: waysBack[world.calls.length] ?? 0, answer: (time) => time }),
    });
    world.start(IN_FOUR);
    world.clock.runTo(MINUTE);
    return { calls: world.calls, behindBy: world.serverTime - world.scheduler.now() };
  }

  it.each([
    ['is not checked if it took 1000', [1000], [0], 750],
    ['is checked until an answer is quick', [3000, 2000, 100], [0, 3000, 5000], 50],
    ['is checked three times at most', [3000, 2500, 2000, 1500], [0, 3000, 5500, 7500], 1250],
    ['stands if the checks are slower', [2000, 4000, 3000, 2000], [0, 2000, 6000, 9000], 1750],
  ])('%s', (_, waysBack, calls, behindBy) => {
    expect(afterAnswers(...waysBack)).toEqual({ calls, behindBy });
  });
});
