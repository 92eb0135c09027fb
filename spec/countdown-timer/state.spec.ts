import { describe, expect, it } from 'vitest';
import { CountdownTimer, StopBehavior } from '../../src/index.js';
import { byHand, collect, onTick } from '../support/by-hand.js';
import { diagram, expectStates, giveCommands, marbles, timerWith } from '../support/marbles.js';

const ticks = { a: 8, b: 4 };
const values = {
  i: { status: 'idle', timeLeft: 12, progress: 0 },
  r: { status: 'running', timeLeft: 12 },
  a: { status: 'running', timeLeft: 8 },
  b: { status: 'running', timeLeft: 4 },
  p: { status: 'paused', timeLeft: 6, progress: 0.5 },
  f: { status: 'finished', timeLeft: 0, progress: 1 },
};

// The timer runs for 12 ms, and ticks every 4.
it.each([
  {
    rule: 'state$ emits at once, at each command, at each tick and at the finish',
    commands: '-s------P--s',
    events: '  -----a------b---F',
    states: '  ir---a--q--cb---f',
    values: {
      ...values,
      q: { status: 'paused', timeLeft: 5 },
      c: { status: 'running', timeLeft: 5 },
    },
  },
  {
    rule: 'a reset shows the full duration at once',
    commands: '-s-----P-r',
    events: '  -----a',
    states: '  ir---a-p-i',
  },
  {
    rule: 'state$ emits nothing for the settings that an idle timer already has',
    handlers: (timer) =>
      timer.state$.subscribe(({ status }) => status === 'idle' && timer.configure(4, 12)),
    more: { n: (timer) => timer.set({ duration: 12, tickInterval: 4, align: 'start' }) },
    commands: '-n-s-k',
    events: '',
    states: '  i--r-i',
  },
  {
    rule: 'a finished timer that is disposed stays finished, whatever reset() is called',
    commands: 's------------drk',
    events: '  ----a---b---F|',
    readings: '----------------f',
  },
])('$rule', (rows) => diagram({ timer: [4, 12], ticks, values, ...rows })());

it(
  'gives a new subscriber the latest state, and replays no event',
  marbles((m) => {
    const timer = giveCommands(m, timerWith([4, 12]), 's');
    expectStates(m, timer.state$, '------a-b---f', values, '------^');
    expectStates(m, timer.state$, '--------------f', values, '--------------^');
    m.expect(timer.tick$, '------^').toBeObservable('--------b', ticks);
    m.expect(timer.finish$, '--------------^').toBeObservable('');
  }),
);

it(
  'emits the latest tick as the first value after a threshold between ticks',
  marbles((m) => {
    const timer = giveCommands(m, timerWith([4, 12]), 's');
    m.expect(timer.whenTimeLeft(6)).toBeObservable('------x', { x: undefined });
    expectStates(m, timer.state$, '-------ab---f', values, '-------^');
  }),
);

it(
  'gives a subscriber that comes after disposal the idle state, and completes every stream',
  marbles((m) => {
    const timer = giveCommands(m, timerWith([4, 12]), 'sd');
    expectStates(m, timer.state$, '---(i|)', values, '---^');
    m.expect(timer.tick$, '---^').toBeObservable('---|');
    m.expect(timer.finish$, '---^').toBeObservable('---|');
  }),
);

const timesLeft = (timer) => [timer.getTimeLeftUntilNextEvent(), timer.getTimeLeftUntilFinish()];

it('reads as idle and empty before it is configured', () => {
  const timer = new CountdownTimer();
  expect([timer.getId(), timer.getTickInterval(), timer.getTimerDuration()]).toEqual([-1, 0, 0]);
  expect(timer.getState()).toMatchObject({ status: 'idle', timeLeft: 0, progress: 0 });
  expect(CountdownTimer.StopBehavior).toBe(StopBehavior);
});

it('reads the time left from the clock, never below zero', () => {
  const { timer, clock } = byHand(10, 45);
  expect(timesLeft(timer)).toEqual([0, 0]);
  timer.start();
  clock.runTo(2);
  expect(timesLeft(timer)).toEqual([8, 43]);
  clock.block(20);
  expect(timesLeft(timer)).toEqual([0, 23]);
  clock.runTo(42);
  expect(timesLeft(timer)).toEqual([3, 3]);
  clock.block(100);
  expect(timesLeft(timer)).toEqual([0, 0]);
});

it('keeps the time left in its state while paused', () => {
  const { timer, clock } = byHand(10, 50);
  timer.start();
  clock.runTo(15);
  timer.stop(StopBehavior.STOP_IMMEDIATELY);
  clock.runTo(100);
  expect([timer.isRunning(), timer.isPaused(), ...timesLeft(timer)]).toEqual([false, true, 0, 0]);
  expect(timer.getState()).toStrictEqual({
    status: 'paused',
    timeLeft: 35,
    elapsed: 15,
    duration: 50,
    tickInterval: 10,
    progress: 0.3,
    pending: null,
  });
});

it('emits nothing for being read', () => {
  const { timer, clock, log } = byHand(10, 50);
  const states = collect(timer.start().state$);
  clock.block(100);
  expect(timer.getState()).toMatchObject({ status: 'running', timeLeft: 0 });
  expect([log.length, states.length]).toEqual([0, 1]);
});

it('counts up as a stopwatch, at the scheduled times', () => {
  const { timer, clock } = byHand(10, Infinity);
  const states = collect(timer.start().state$);
  clock.block(23);
  clock.runTo(23);
  expect(states.at(-1)).toMatchObject({ elapsed: 20, timeLeft: Infinity, progress: 0 });
  expect(timer.getState().elapsed).toBe(23);
});

it('gives the state of a timer that was never configured', () => {
  expect(collect(new CountdownTimer().state$)).toMatchObject([{ status: 'idle', duration: 0 }]);
});

it('never takes back the elapsed time that a slow handler has shown', () => {
  const { timer, clock, log } = byHand(10, 100);
  const states = collect(timer.start().state$);
  onTick(timer, 90, () => {
    clock.block(5);
    timer.addTime(1);
  });
  clock.block(18);
  clock.runTo(30);
  expect(states.map(({ elapsed }) => elapsed)).toEqual([0, 10, 23, 23, 30]);
  expect(states[3].timeLeft).toBe(78);
  expect(log).toEqual(['18:tick(90)', '23:tick(81)', '30:tick(71)']);
});

it('does not stop further back than a handler has shown', () => {
  const { timer, clock } = byHand(10, 100);
  onTick(timer.start(), 90, () => {
    clock.block(5);
    timer.addTime(1).stop();
  });
  clock.runTo(100);
  expect(timer.getState()).toMatchObject({ status: 'paused', elapsed: 15 });
});

it('describes itself in one line', () => {
  const { timer, clock } = byHand(10, 50);
  timer.start();
  clock.runTo(15.5);
  expect(`${timer}`).toBe('CountdownTimer -1: running, 35 ms left');
});

describe('once disposed', () => {
  it('is neither running nor paused, and has no wait', () => {
    const { timer, clock } = byHand(10, 50);
    timer.start().dispose();
    expect([timer.isRunning(), timer.isPaused(), clock.waits.size]).toEqual([false, false, 0]);
  });

  it('has a snapshot of the run as it stood, so a page that saves from state$ goes on', () => {
    const { timer, clock } = byHand(10, 50);
    let saved;
    timer.start().state$.subscribe(() => (saved = timer.snapshot()));
    clock.runTo(15);
    timer.dispose();
    clock.runTo(22);
    timer.dispose();
    expect(timer.snapshot()).toMatchObject({ status: 'running', elapsed: 15 });
    for (const snapshot of [saved, timer.snapshot()]) {
      expect(byHand(1, 1, clock).timer.restore(snapshot).getTimeLeftUntilFinish()).toBe(28);
    }
  });

  it('has delivered nothing that was overdue', () => {
    const { timer, clock, log } = byHand(10, 50);
    timer.start();
    clock.sleep(100);
    timer.dispose();
    expect(log).toEqual([]);
  });
});
