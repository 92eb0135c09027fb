import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countdown, CountdownTimer } from '../../src/index.js';
import { collect, restoredAt, setByHand, timesOf } from '../support/by-hand.js';
import { EPOCH, HandScheduler } from '../support/hand-scheduler.js';
import { seeded } from '../support/seed.js';

const HOUR = 3_600_000;

function running(settings, time) {
  const parts = setByHand(settings);
  parts.timer.start();
  parts.clock.runTo(time);
  return parts;
}

it('ends a deadline on time when a clock that was an hour fast is corrected', () => {
  const { timer, clock } = running({ until: EPOCH + HOUR, tickInterval: 60_000 }, 120_000);
  const finishes = timesOf(timer.finish$, clock);
  clock.shiftClock(-HOUR);
  expect(timer.getState()).toMatchObject({ elapsed: 120_000, duration: 2 * HOUR });
  clock.runTo(3 * HOUR);
  expect(finishes).toEqual([2 * HOUR]);
});

it('shows the new time left at the wake-up that finds it, and ticks on whole seconds', () => {
  const { timer, clock, log } = running({ until: EPOCH + 3000 }, 1000);
  const states = collect(timer.state$);
  clock.shiftClock(-2500);
  clock.runTo(3000);
  expect(states.map(({ timeLeft }) => timeLeft)).toEqual([2000, 3500, 3000]);
  expect(log).toEqual(['1000:tick(2000)', '2500:tick(3000)']);
});

it('has countdown(date) emit the new time left at the wake-up that finds it', () => {
  const scheduler = new HandScheduler();
  const values = collect(countdown(new Date(EPOCH + 2000), { scheduler }));
  scheduler.shiftClock(-2000);
  scheduler.runTo(4000);
  expect(values).toEqual([2000, 3000, 2000, 1000, 0, 'done']);
});

it('crosses a threshold again that is ahead again, however briefly', () => {
  const { timer, clock } = running({ until: EPOCH + 9000, tickInterval: 5000 }, 0);
  const crossings = timesOf(timer.whenTimeLeft(8000), clock);
  clock.runTo(1200);
  timer.getState();
  clock.shiftClock(-300);
  timer.getState();
  clock.runTo(9000);
  expect(crossings).toHaveLength(2);
});

it('leaves a duration and a paused deadline alone', () => {
  const duration = running({ duration: 5000 }, 1000);
  const paused = running({ until: EPOCH + 5000 }, 1000);
  paused.timer.pause();
  for (const { timer, clock } of [duration, paused]) {
    clock.shiftClock(-HOUR);
    expect(timer.getState()).toMatchObject({ timeLeft: 4000, duration: 5000 });
  }
});

it('lets overtime grow to zero at most, with no second finish', () => {
  const { timer, clock, log } = running({ until: EPOCH + 1000, overtime: true }, 4000);
  clock.shiftClock(-1000);
  expect(timer.getState().timeLeft).toBe(-2000);
  clock.shiftClock(-HOUR);
  expect(timer.getState().timeLeft).toBe(0);
  expect(restoredAt(-2 * HOUR, timer.snapshot()).timer.getState().timeLeft).toBe(0);
  clock.runTo(9000);
  expect(log.filter((entry) => entry.endsWith('finish'))).toEqual(['1000:finish']);
});

describe('before a finish that was due has been given', () => {
  it('counts how far past the end the clock had gone', () => {
    const { timer, clock, log } = running({ until: EPOCH + 5000 }, 500);
    const timeLeftAfter = (shift) => (clock.shiftClock(shift), timer.getState().timeLeft);
    expect([HOUR, 500, -500, -HOUR + 4000, -4000].map(timeLeftAfter)).toEqual([0, 0, 0, 500, 4500]);
    clock.runTo(5000);
    expect(log.at(-1)).toBe('5000:finish');
  });

  it.each([
    [-HOUR, HOUR - 600_000, []],
    [-1000, 0, ['0:finish']],
  ])('measures a deadline that was past at the start (%d)', (shift, timeLeft, events) => {
    const { timer, clock, log } = setByHand({ until: EPOCH - 600_000 });
    timer.start();
    clock.shiftClock(shift);
    clock.runTo(0);
    expect([timer.getState().timeLeft, log]).toEqual([timeLeft, events]);
  });
});

it.each([
  [{ until: EPOCH + 5000 }, { timeLeft: 65_000, elapsed: 1000 }],
  [{ duration: 5000 }, { timeLeft: 4000, elapsed: 1000 }],
])('restores a snapshot of %o that is dated in the future', (settings, state) => {
  const snapshot = running(settings, 1000).timer.snapshot();
  expect(restoredAt(-60_000, snapshot).timer.getState()).toMatchObject(state);
});

it('never ends a deadline before the clock reads it, whatever the clock does', () => {
  const move = fc.record({
    pass: fc.nat(3000),
    shift: fc.integer({ min: -9000, max: 9000 }),
    reads: fc.boolean(),
  });
  const check = (moves, align, overtime) => {
    const until = EPOCH + 12_000;
    const { timer, clock } = running({ until, align, overtime }, 0);
    const finishes = [];
    timer.finish$.subscribe(() => finishes.push(clock.now()));
    let elapsed = 0;
    for (const { pass, shift, reads } of moves) {
      clock.runTo(clock.time + pass);
      clock.shiftClock(shift);
      if (!reads || finishes.length) continue;
      const state = timer.getState();
      const timeLeft = until - clock.now();
      expect(state.timeLeft).toBe(overtime ? timeLeft : Math.max(0, timeLeft));
      expect(state.elapsed).toBeGreaterThanOrEqual(elapsed);
      elapsed = state.elapsed;
      new CountdownTimer({ scheduler: clock }).restore(timer.snapshot()).dispose();
    }
    clock.runTo(clock.time + 200_000);
    expect(finishes.map((date) => date >= until)).toEqual([true]);
  };
  const property = fc.property(
    fc.array(move),
    fc.constantFrom('start', 'end'),
    fc.boolean(),
    check,
  );
  fc.assert(property, seeded(200));
});

it('shows the true overtime again after the clock is set back past the deadline, and forward', () => {
  const { timer, clock } = running({ until: EPOCH + 1000, overtime: true }, 4000);
  clock.shiftClock(-HOUR);
  clock.runTo(6000);
  const copy = new CountdownTimer({ scheduler: clock }).restore(timer.snapshot());
  clock.shiftClock(HOUR);
  expect([timer, copy].map((one) => one.getState().timeLeft)).toEqual([-5000, -5000]);
});
