import { expect, it } from 'vitest';
import { StopBehavior } from '../../src/index.js';
import { byHand, onTick } from '../support/by-hand.js';
import { diagram } from '../support/marbles.js';

const more = { m: (t) => t.addTime(5), l: (t) => t.addTime(-3), z: (t) => t.addTime(-99) };
const ticks = { a: 8, b: 4, x: 9, y: 5, w: 1 };

// m adds 5, l takes 3 away, and z takes away more than there is.
it.each([
  {
    rule: 'restart() begins a fresh run when idle, running, paused or pending',
    commands: 't-----t-P-t-pt',
    events: '  ----a------------a---b---F',
  },
  {
    rule: 'restart() begins a fresh run when finished',
    commands: 's-------------t',
    events: '  ----a---b---F-----a---b---F',
  },
  {
    rule: 'added time keeps the rhythm, and lasts for one run',
    commands: 's-----m------------s',
    events: '  ----a---x---y---wF-----a---b---F',
  },
  {
    rule: 'time taken away brings the finish forward',
    commands: 's-----l',
    events: '  ----a---wF',
  },
  {
    rule: 'taking all the time away finishes once',
    commands: 's-----z-z',
    events: '  ----a-F',
  },
  {
    rule: 'taking all the time away finishes a paused timer too',
    commands: '-s-P--z-z',
    events: '  ------F',
    statuses: 'ir-p--f',
  },
  {
    rule: 'taking all the time away honours a pending reset',
    commands: '-s-rz',
    events: '  ----F',
    statuses: 'ir-Ri',
  },
  {
    rule: 'a pending stop holds when time is added in the last interval',
    commands: 's--------pm',
    events: '  ----a---b---y',
  },
  {
    rule: 'addTime() does nothing when idle or finished',
    commands: '-mzs------------mz',
    events: '  -------a---b---F',
    statuses: 'i--r---r---r---f',
  },
])('$rule', (rows) => diagram({ timer: [4, 12], ticks, more, ...rows })());

it("shows added time in the run's state, and not in the configuration", () => {
  const { timer, clock } = byHand(10, 50);
  timer.start();
  clock.runTo(15);
  expect(timer.addTime(25).getState()).toMatchObject({ duration: 75, timeLeft: 60, progress: 0.2 });
  expect(timer.getTimerDuration()).toBe(50);
  expect(timer.reset(StopBehavior.STOP_IMMEDIATELY).getState().timeLeft).toBe(50);
});

it('neither makes nor unmakes a stopwatch by adding time', () => {
  const duration = (timer) => timer.start().addTime(Number.MAX_VALUE).getState().duration;
  expect(duration(byHand(10, 50).timer)).toBe(Number.MAX_SAFE_INTEGER);
  expect(duration(byHand(10, Infinity).timer)).toBe(Infinity);
});

it.each([
  ['addTime', 'finished'],
  ['restart', 'running'],
])('finishes a run that ended in its sleep before %s() can save it', (name, status) => {
  const { timer, clock, log } = byHand(10, 50);
  timer.start();
  clock.sleep(1000);
  timer[name](5000);
  expect([log, timer.getState().status]).toEqual([['1000:finish'], status]);
});

it('still skips ticks for a slow handler that adds time', () => {
  const { timer, clock, log } = byHand(10, 30);
  onTick(timer.start(), 20, () => {
    clock.block(15);
    timer.addTime(10);
  });
  clock.runTo(100);
  expect(log).toEqual(['10:tick(20)', '30:tick(10)', '40:finish']);
});
