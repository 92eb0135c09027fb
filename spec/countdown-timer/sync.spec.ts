import { describe, expect, it } from 'vitest';
import { CountdownTimer, IllegalArgumentException, toCountdown } from '../../src/index.js';
import { collect, setByHand } from '../support/by-hand.js';
import { diagram, expectStates, marbles } from '../support/marbles.js';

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

// A report is taken only if it adds over a second, so these diagrams are in seconds.
describe('in a run of 10 s, a threshold at 5 s', () => {
  const report = (timeLeft, paused) => (timer) => timer.sync({ timeLeft, paused });
  const rows = { timer: { duration: 10_000, tickInterval: 60_000 }, thresholds: { x: 5000 } };
  const a = report(10_000);

  it(
    'emits once when a correction steps over it',
    diagram({
      ...rows,
      more: { a, b: report(4800) },
      commands: 'a 4799ms b',
      events: '  - 4799ms x 4799ms F',
      readings: '- 4799ms p',
      values: { p: { progress: 0.52 } },
    }),
  );

  it(
    'does not emit again after a pause that gives a second back',
    diagram({
      ...rows,
      more: { a, b: report(5900, true), c: report(5900) },
      commands: 'a 4999ms - 99ms b 1899ms c',
      events: '  - 4999ms x 99ms - 1899ms - 5899ms F',
    }),
  );

  it(
    'emits again after a pause that gives more than a second back',
    diagram({
      ...rows,
      more: { a, b: report(5901, true), c: report(5901) },
      commands: 'a 4999ms - 99ms b 1899ms c',
      events: '  - 4999ms x 99ms - 1899ms - 900ms x 4999ms F',
    }),
  );

  it(
    'does not emit again after a snapshot of such a pause is restored, but does in the next run',
    diagram({
      ...rows,
      more: {
        a,
        b: report(5300, true),
        o(timer) {
          const snapshot = timer.snapshot();
          timer.set({ duration: 1 }).restore(snapshot).start();
        },
      },
      commands: 'a 4999ms - 99ms b 1899ms o 5299ms -t',
      events: '  - 4999ms x 99ms - 1899ms - 5299ms F- 4999ms x 4999ms F',
    }),
  );
});

it.each([
  {
    rule: 'a running report is aged by the time since it was received',
    timer: { duration: 10, tickInterval: 100 },
    more: { a: (timer) => timer.sync({ timeLeft: 10, receivedAt: 1 }) },
    commands: '-----a',
    events: '  -----------F',
    readings: '-----r',
    values: { r: { timeLeft: 6, duration: 10 } },
  },
  {
    rule: 'a run that a report has reopened finishes again',
    timer: { duration: 2000, tickInterval: 60_000 },
    more: {
      a: (timer) => timer.sync({ timeLeft: 2000 }),
      b: (timer) => timer.sync({ timeLeft: 3000 }),
    },
    commands: 'a 1999ms - 2999ms b',
    events: '  - 1999ms F 2999ms - 2999ms F',
  },
  {
    rule: 'a timer joins a run that is paused in overtime, with one finish',
    timer: { duration: 10, tickInterval: 4, overtime: true },
    more: { a: (timer) => timer.sync({ timeLeft: -5, paused: true }) },
    commands: '-a',
    events: '  -F',
    readings: '---------p',
    values: { p: { status: 'paused', timeLeft: -5 } },
  },
])('$rule', (rows) => diagram(rows)());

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

it(
  'is a command of toCountdown',
  marbles((m) => {
    const commands$ = m.cold('-a|', { a: { sync: { timeLeft: 1500, paused: true } } });
    expectStates(m, commands$.pipe(toCountdown({ duration: 3000 })), 'ip|', {
      i: { status: 'idle' },
      p: { status: 'paused', timeLeft: 1500, progress: 0.5 },
    });
  }),
);
