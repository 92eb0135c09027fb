import { take } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { StopBehavior } from '../../src/index.js';
import { byHand, catchUnhandled, collect, onTick } from '../support/by-hand.js';

it('begins the next run from a finish handler', () => {
  const { timer, clock, log } = byHand(3000, 3000);
  const running = [];
  timer.start().finish$.subscribe(() => running.push(timer.isRunning(), timer.start().isRunning()));
  clock.runTo(9000);
  expect(log).toEqual(['3000:finish', '6000:finish', '9000:finish']);
  expect(running).toEqual([false, true, false, true, false, true]);
});

it('keeps to the deadline of a run whose own handlers took part of its first interval', () => {
  const { timer, clock, log } = byHand(10, 10);
  timer.state$.subscribe(({ status }) => status === 'running' && clock.block(4));
  timer.start().finish$.subscribe(() => timer.start() && clock.block(3));
  clock.runTo(30);
  expect(log).toEqual(['10:finish', '20:finish', '30:finish']);
});

it('can be reconfigured from a finish handler', () => {
  const { timer, clock, log } = byHand(10, 10);
  timer.finish$.pipe(take(1)).subscribe(() => timer.configure(3, 6).start());
  timer.start();
  clock.runTo(100);
  expect(log).toEqual(['10:finish', '13:tick(3)', '16:finish']);
});

it.each([0, 700, 9000])('stops at the value of the tick whose handler, %d in, says so', (busy) => {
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
});

it('resets at once from a tick handler', () => {
  const { timer, clock } = byHand(10, 50);
  onTick(timer.start(), 40, () => timer.reset());
  clock.runTo(10);
  expect(timer.getState()).toMatchObject({ status: 'idle', timeLeft: 50 });
});

it('gives a run begun in a tick handler its whole first interval', () => {
  const { timer, clock, log } = byHand(10, 50);
  timer.tick$.pipe(take(1)).subscribe(() => timer.reset().start().stop());
  timer.start();
  clock.runTo(100);
  expect(log).toEqual(['10:tick(40)', '20:tick(40)']);
});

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

it('emits the same events to every subscriber when one of them gives commands', () => {
  const { timer, clock } = byHand(10, 50);
  const before = collect(timer.state$);
  timer.state$.subscribe(({ timeLeft }) => timeLeft === 40 && timer.reset());
  const after = collect(timer.state$);
  timer.start();
  clock.runTo(100);
  const story = before.map(({ status, timeLeft }) => `${status} ${timeLeft}`);
  expect(story).toEqual(['idle 50', 'running 50', 'running 40', 'idle 50']);
  expect(after).toEqual(before);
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

it('gives a subscriber that joins mid-delivery the latest state, once', () => {
  const { timer, clock } = byHand(10, 50);
  let states;
  onTick(timer.start(), 40, () => (states = collect(timer.stop().state$)));
  clock.runTo(10);
  expect(states.map(({ status }) => status)).toEqual(['paused']);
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

it('skips a subscriber that leaves mid-delivery, and no other', () => {
  const { timer, clock } = byHand(10, 20);
  const left = vi.fn();
  timer.tick$.subscribe(() => leaving.unsubscribe());
  const leaving = timer.tick$.subscribe(left);
  const stayed = collect(timer.tick$);
  timer.start();
  clock.runTo(20);
  expect(left).not.toHaveBeenCalled();
  expect(stayed).toEqual([10]);
});

it('finishes delivering a tick before a disposal from its handler completes the streams', () => {
  const { timer, clock } = byHand(10, 50);
  onTick(timer.start(), 40, () => timer.dispose());
  const ticks = collect(timer.tick$);
  clock.runTo(100);
  expect(ticks).toEqual([40, 'done']);
  expect(clock.waits.size).toBe(0);
});

it('reports a handler that throws, and carries on', () => {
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
