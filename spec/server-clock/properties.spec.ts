import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CountdownTimer } from '../../src/index.js';
import { collect } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { World } from '../support/server-world.js';
import { between, seeded } from '../support/seed.js';

const HOUR = 3_600_000;
/** What docs/time.md states: an answer that is ignored as late, and a jump too small to see. */
const STATED_ERROR = 3000;

const shift = fc.oneof(between(-4000, 4000), between(-HOUR, HOUR));
const network = fc.record({
  out: between(0, 2400),
  back: between(0, 2400),
  answer: fc.constantFrom(
    (time) => time,
    (time) => new Date(time).toUTCString(),
  ),
});
// Each event is followed by time enough for the answer that it may call for.
const event = fc.record({
  kind: fc.constantFrom('sleep', 'set', 'show', 'sync'),
  ms: shift,
  network,
  then: between(6000, 9000),
});
const story = [shift, network, fc.array(event, { maxLength: 6 })];
const RUNS = seeded(400, 18);

function play(world, events) {
  world.clock.runTo(5000);
  for (const { kind, ms, network, then } of events) {
    world.network = network;
    if (kind === 'sleep') world.sleep(Math.abs(ms));
    if (kind === 'set') world.clock.shiftClock(ms);
    if (kind === 'show') world.showPage();
    if (kind === 'sync') world.scheduler.sync(world.serverTime - (Math.abs(ms) % 2000));
    world.clock.runTo(world.clock.time + then);
  }
}

it('finishes a deadline once, and never earlier than the stated error', () => {
  const property = (fastBy, network, events, length) => {
    const world = Object.assign(new World(fastBy), { network });
    const timer = world.start({ until: EPOCH + length });
    const earlyBy = [];
    timer.finish$.subscribe(() => earlyBy.push(EPOCH + length - world.serverTime));
    play(world, events);
    world.clock.runTo(world.clock.time + length + 10_000);
    expect(earlyBy).toHaveLength(1);
    expect(earlyBy[0]).toBeLessThanOrEqual(STATED_ERROR);
  };
  fc.assert(fc.property(...story, between(0, 70_000), property), RUNS);
});

it('runs a duration exactly as the default scheduler does', () => {
  const property = (fastBy, network, events, duration) => {
    const world = Object.assign(new World(fastBy), { network });
    // They are read together, since a step back takes with it the time since the last reading.
    const timers = [world.start({ duration }), new CountdownTimer().set({ duration }).start()];
    const [ours, plain] = timers.map(({ finish$ }) => collect(finish$));
    play(
      world,
      events.filter(({ kind, ms }) => kind !== 'set' || ms > 0),
    );
    expect([timers[0].getState(), ours]).toEqual([timers[1].getState(), plain]);
    timers.forEach((timer) => timer.dispose());
  };
  fc.assert(fc.property(...story, between(0, 70_000), property), RUNS);
});
