import { of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { CountdownTimer, IllegalArgumentException, toCountdown } from '../../src/index.js';
import { collect, restoredAt, setByHand, timesOf } from '../support/by-hand.js';
import { diagram } from '../support/marbles.js';

it(
  'waits through a pause, and finishes when the owner says so',
  diagram({
    timer: { duration: 20, tickInterval: 4 },
    more: {
      a: (timer) => timer.sync({ timeLeft: 18 }),
      b: (timer) => timer.sync({ timeLeft: 14, paused: true }),
      c: (timer) => timer.sync({ timeLeft: 14 }),
      z: (timer) => timer.sync({ timeLeft: 0 }),
    },
    ticks: { x: 16, y: 12 },
    commands: 'a---b------c---z-z',
    events: '  --x----------y-F',
  }),
);

it("gives a new timer the defaults of set, and takes another timer's state as it is", () => {
  const { timer: owner, clock } = setByHand({ duration: 9500 });
  const timer = new CountdownTimer({ scheduler: clock });
  for (const command of ['cancel', 'start', 'pause', 'start', 'cancel', 'start']) {
    owner[command]();
    clock.runTo(clock.time + 1300);
    expect(timer.sync(owner.getState()).getState()).toEqual(owner.getState());
  }
  clock.runTo(30_000);
  expect(timer.sync(owner.getState()).snapshot()).toEqual(owner.snapshot());
});

describe('a threshold at 5000', () => {
  function running(until) {
    const { timer, clock } = setByHand({ duration: 10_000 });
    const times = timesOf(timer.whenTimeLeft(5000), clock);
    timer.sync({ timeLeft: 10_000 });
    clock.runTo(until);
    return { timer, clock, times };
  }

  it('fires once when a correction steps over it', () => {
    const { timer, clock, times } = running(4800);
    expect(timer.sync({ timeLeft: 4800 }).getState().progress).toBe(0.52);
    clock.runTo(20_000);
    expect(times).toEqual([4800]);
  });

  it.each([
    [5900, [5000]],
    [5901, [5000, 7901]],
  ])('after a pause at %d that comes with 4900 left, fires at %j', (timeLeft, expected) => {
    const { timer, clock, times } = running(5100);
    timer.sync({ timeLeft, paused: true });
    clock.runTo(7000);
    timer.sync({ timeLeft });
    clock.runTo(20_000);
    expect(times).toEqual(expected);
  });

  it('does not fire again in a timer that restores such a pause, but does in the next run', () => {
    const { timer } = running(5100);
    const copy = restoredAt(9000, timer.sync({ timeLeft: 5300, paused: true }).snapshot());
    const times = timesOf(copy.timer.whenTimeLeft(5000), copy.clock);
    copy.timer.start();
    copy.clock.runTo(20_000);
    copy.timer.restart();
    copy.clock.runTo(40_000);
    expect(times).toEqual([25_000]);
  });
});

it('ages a running report by the time since it was received', () => {
  const { timer, clock } = setByHand({ duration: 60_000 });
  timer.sync({ timeLeft: 60_000, receivedAt: clock.now() - 20_000 });
  expect(timer.getState()).toMatchObject({ timeLeft: 40_000, duration: 60_000 });
});

it('finishes again after it has been reopened', () => {
  const { timer, clock } = setByHand({ duration: 2000 });
  const finishes = timesOf(timer.sync({ timeLeft: 2000 }).finish$, clock);
  clock.runTo(5000);
  timer.sync({ timeLeft: 3000 });
  clock.runTo(9000);
  expect(finishes).toEqual([2000, 8000]);
});

it('joins a run that is paused in overtime, with one finish', () => {
  const { timer, clock, log } = setByHand({ duration: 2000, overtime: true });
  timer.sync({ timeLeft: -500, paused: true });
  clock.runTo(5000);
  expect([timer.getState(), log]).toMatchObject([
    { status: 'paused', timeLeft: -500 },
    ['0:finish'],
  ]);
});

it.each([
  [undefined, /report: received undefined\. Pass \{ timeLeft/],
  [{}, /timeLeft: received undefined\. Pass a finite number/],
  [{ timeLeft: '5000' }, /timeLeft: received "5000"/],
  [{ timeLeft: Infinity }, /timeLeft: received Infinity/],
  [{ timeLeft: 1e300 }, /timeLeft: received 1e\+300/],
  [{ timeLeft: 5, asOf: '2026-01-01' }, /asOf: received "2026-01-01"/],
  [{ timeLeft: 0, receivedAt: '1 s ago' }, /receivedAt: received "1 s ago"\. Pass .*Date\.now/],
  [{ timeLeft: 5, paused: 1 }, /paused: received 1\. Pass a boolean/],
  [{ timeLeft: 5, duration: NaN }, /duration: received NaN/],
])('refuses %o, and changes nothing', (report, message) => {
  const { timer } = setByHand({ duration: 2000 });
  const states = collect(timer.start().state$);
  expect(() => timer.sync(report)).toThrow(IllegalArgumentException);
  expect(() => timer.sync(report)).toThrow(message);
  expect(states).toEqual([timer.getState()]);
});

it('is a command of toCountdown', () => {
  const commands$ = of({ sync: { timeLeft: 1500, paused: true } });
  expect(collect(commands$.pipe(toCountdown({ duration: 3000 })))).toMatchObject([
    { status: 'idle' },
    { status: 'paused', timeLeft: 1500, progress: 0.5 },
    'done',
  ]);
});
