import { describe, expect, it } from 'vitest';
import { CountdownTimer, StopBehavior } from '../../src/index.js';
import { byHand, collect, onTick } from '../support/by-hand.js';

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

it('gives a new subscriber the latest state, and replays no event', () => {
  const { timer, clock } = byHand(10, 50);
  timer.start();
  clock.runTo(25);
  expect(collect(timer.state$)).toMatchObject([{ status: 'running', timeLeft: 30 }]);
  expect(collect(timer.tick$)).toEqual([]);
  clock.runTo(50);
  expect(collect(timer.state$)).toMatchObject([{ status: 'finished', timeLeft: 0, progress: 1 }]);
  expect(collect(timer.finish$)).toEqual([]);
});

it('shows the full duration at once after a reset', () => {
  const { timer, clock } = byHand(1000, 10_000);
  const states = collect(timer.start().state$);
  clock.runTo(6000);
  timer.stop(StopBehavior.STOP_IMMEDIATELY).reset();
  expect(states.slice(-2)).toMatchObject([
    { status: 'paused', timeLeft: 4000 },
    { status: 'idle', timeLeft: 10_000, progress: 0 },
  ]);
});

it('counts up as a stopwatch, at the scheduled times', () => {
  const { timer, clock } = byHand(10, Infinity);
  const states = collect(timer.start().state$);
  clock.block(23);
  clock.runTo(23);
  expect(states.at(-1)).toMatchObject({ elapsed: 20, timeLeft: Infinity, progress: 0 });
  expect(timer.getState().elapsed).toBe(23);
});

it('is neither running nor paused once disposed, and its streams are complete', () => {
  const { timer, clock } = byHand(10, 50);
  timer.start().dispose();
  expect([timer.isRunning(), timer.isPaused(), clock.waits.size]).toEqual([false, false, 0]);
  expect(collect(timer.state$)).toMatchObject([{ status: 'idle' }, 'done']);
  expect([collect(timer.tick$), collect(timer.finish$)]).toEqual([['done'], ['done']]);
});

it('gives the state of a timer that was never configured', () => {
  expect(collect(new CountdownTimer().state$)).toMatchObject([{ status: 'idle', duration: 0 }]);
});

it('emits the latest tick as the first value after a threshold between ticks', () => {
  const { timer, clock } = byHand(10, 50);
  timer.start().whenTimeLeft(35).subscribe();
  clock.runTo(17);
  expect(collect(timer.state$)).toMatchObject([{ status: 'running', timeLeft: 40 }]);
});

it('emits nothing for the settings that an idle timer already has', () => {
  const { timer } = byHand(1000, 5000);
  const states = collect(timer.state$);
  timer.state$.subscribe(({ status }) => status === 'idle' && timer.configure(1000, 5000));
  timer.set({ duration: 5000, align: 'start' });
  expect(states).toHaveLength(1);
  timer.start().cancel();
  expect(states.map(({ status }) => status)).toEqual(['idle', 'running', 'idle']);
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

  it('stays finished if it was, whatever reset() is called', () => {
    const { timer, clock } = byHand(10, 10);
    timer.start();
    clock.runTo(10);
    expect(timer.dispose().reset().cancel().getState().status).toBe('finished');
  });

  it('has delivered nothing that was overdue', () => {
    const { timer, clock, log } = byHand(10, 50);
    timer.start();
    clock.sleep(100);
    timer.dispose();
    expect(log).toEqual([]);
  });
});
