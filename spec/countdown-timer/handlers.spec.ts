import { switchMap, take, takeUntil } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { StopBehavior } from '../../src/index.js';
import { byHand, catchUnhandled, collect, onTick } from '../support/by-hand.js';
import { diagram, expectStates, giveCommands, marbles, timerWith } from '../support/marbles.js';

const ticks = { a: 8, b: 4, c: 3 };
const values = {
  i: { status: 'idle', timeLeft: 12 },
  r: { status: 'running', timeLeft: 12 },
  a: { status: 'running', timeLeft: 8 },
  p: { status: 'paused', timeLeft: 8 },
};

// Unless a row says otherwise, the timer runs for 12 ms, and ticks every 4.
it.each([
  {
    rule: 'a finish handler can begin the next run',
    timer: [4, 4],
    handlers: (timer) => timer.finish$.pipe(take(2)).subscribe(() => timer.start()),
    commands: 's',
    events: '  ----F---F---F',
  },
  {
    rule: 'a finish handler can configure another run',
    timer: [4, 4],
    handlers: (timer) => timer.finish$.pipe(take(1)).subscribe(() => timer.configure(3, 6).start()),
    commands: 's',
    events: '  ----F--c--F',
  },
  {
    rule: 'stop() in a tick handler pauses at that tick',
    handlers: (timer) => onTick(timer, 8, () => timer.stop()),
    commands: '-s',
    events: '  -----a',
    states: '  ir---(ap)',
  },
  {
    rule: 'reset() in a tick handler acts at once',
    handlers: (timer) => onTick(timer, 8, () => timer.reset()),
    commands: '-s',
    events: '  -----a',
    states: '  ir---(ai)',
  },
  {
    rule: 'a run that a tick handler begins gets its whole first interval',
    handlers: (timer) => timer.tick$.pipe(take(1)).subscribe(() => timer.reset().start().stop()),
    commands: 's',
    events: '  ----a---a',
  },
  {
    rule: 'a tick reaches every subscriber before a disposal from its handler completes the streams',
    handlers: (timer) => onTick(timer, 8, () => timer.dispose()),
    commands: 's',
    events: '  ----(a|)',
  },
])('$rule', (rows) => diagram({ timer: [4, 12], ticks, values, ...rows })());

it(
  "shows a handler its own command's effect at once",
  marbles((m) => {
    const timer = giveCommands(m, timerWith([6, 6]), 's------------k');
    const isRunning$ = timer.finish$.pipe(
      switchMap(() => [timer.isRunning(), timer.start().isRunning()]),
    );
    m.expect(isRunning$).toBeObservable('------(ft)--(ft)', { f: false, t: true });
  }),
);

it(
  'emits the same states to the subscribers before and after one that gives a command',
  marbles((m) => {
    const timer = giveCommands(m, timerWith([4, 12]), '-s');
    expectStates(m, timer.state$, 'ir---(ai)', values);
    m.cold('x').subscribe(() =>
      timer.state$.subscribe(({ timeLeft }) => timeLeft === 8 && timer.reset()),
    );
    expectStates(m, timer.state$, 'ir---(ai)', values);
  }),
);

it(
  'gives a subscriber that joins from a handler the latest state, once',
  marbles((m) => {
    const timer = giveCommands(m, timerWith([4, 12]), 's');
    expectStates(m, timer.tick$.pipe(switchMap(() => timer.stop().state$)), '----p', values);
  }),
);

it(
  'skips a subscriber that leaves during a tick, and no other',
  marbles((m) => {
    const { tick$ } = giveCommands(m, timerWith([4, 12]), 's');
    m.expect(tick$.pipe(takeUntil(tick$))).toBeObservable('----|');
    m.expect(tick$).toBeObservable('----a---b', ticks);
  }),
);

// The rest need a clock that is driven by hand: for slow handlers, or to show its waits.

it('leaves no wait after a disposal from a handler', () => {
  const { timer, clock } = byHand(10, 50);
  onTick(timer.start(), 40, () => timer.dispose());
  clock.runTo(10);
  expect(clock.waits.size).toBe(0);
});

it('keeps to the deadline of a run whose own handlers took part of its first interval', () => {
  const { timer, clock, log } = byHand(10, 10);
  timer.state$.subscribe(({ status }) => status === 'running' && clock.block(4));
  timer.start().finish$.subscribe(() => timer.start() && clock.block(3));
  clock.runTo(30);
  expect(log).toEqual(['10:finish', '20:finish', '30:finish']);
});

it.each([0, 700, 9000])(
  'stops at the value of a tick whose handler calls stop() after %d ms',
  (busy) => {
    const { timer, clock, log } = byHand(1000, 5000);
    let seen;
    onTick(timer.start(), 4000, () => {
      clock.block(busy);
      seen = timer.stop().getState();
    });
    clock.runTo(20_000);
    expect(log).toEqual(['1000:tick(4000)']);
    expect(seen).toMatchObject({ status: 'paused', timeLeft: 4000, pending: null });
    expect(clock.waits.size).toBe(0);
  },
);

it('emits no stale tick on resuming what a slow handler paused', () => {
  const { timer, clock, log } = byHand(10, 50);
  onTick(timer.start(), 40, () => {
    clock.block(15);
    timer.stop(StopBehavior.STOP_IMMEDIATELY);
  });
  clock.runTo(100);
  timer.start();
  clock.runTo(105);
  expect(log).toEqual(['10:tick(40)', '105:tick(20)']);
});

it('queues a command given from the first value of state$', () => {
  const { timer, clock } = byHand(10, 50);
  const statuses = [];
  timer.state$.subscribe(({ status }) => {
    timer.start();
    statuses.push(status);
  });
  expect(statuses).toEqual(['idle', 'running']);
  expect(clock.waits.size).toBe(1);
});

it("does not hold back another timer's notifications", () => {
  const { timer, clock } = byHand(10, 50);
  const other = byHand(10, 50, clock).timer;
  const states = collect(other.state$);
  let seen;
  onTick(timer.start(), 40, () => {
    other.start();
    seen = states.at(-1).status;
  });
  clock.runTo(10);
  expect(seen).toBe('running');
});

it('passes what a handler throws to RxJS as unhandled, and carries on', () => {
  const errors = catchUnhandled();
  const { timer, clock } = byHand(10, 30);
  timer.tick$.subscribe((timeLeft) => {
    throw new Error(`at ${timeLeft}`);
  });
  const ticks = collect(timer.start().tick$);
  clock.runTo(30);
  vi.runAllTimers();
  expect(errors).toEqual(['at 20', 'at 10']);
  expect(ticks).toEqual([20, 10]);
  expect(timer.getState().status).toBe('finished');
});
