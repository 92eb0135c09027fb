import { expect, it } from 'vitest';
import { collect, onTick, setByHand } from '../support/by-hand.js';
import { diagram } from '../support/marbles.js';

const timer = { duration: 6, tickInterval: 4, overtime: true };
const ticks = { a: 4, m: -4, n: -8, x: 2, y: -2, z: -6 };
const more = {
  M: (t) => t.addTime(7),
  1: (t) => t.addTime(1),
  L: (t) => t.addTime(-8),
  7: (t) => t.addTime(-7),
  9: (t) => t.seek(9),
  5: (t) => t.seek(5),
};

// M adds 7, 1 adds 1, L takes 8 away and 7 takes 7. 5 and 9 seek there, u is pause() and k is cancel().
it.each([
  {
    rule: 'it finishes at zero, and ticks on',
    commands: '-s--------------k',
    events: '---a---F---m---n',
    statuses: 'ir-r---r---r---ri',
  },
  {
    rule: "ticks keep to the start with align: 'start'",
    timer: { ...timer, align: 'start' },
    commands: 's------------k',
    events: '----x-F-y---z',
  },
  { rule: 'it can be paused', commands: 's------u--s---k', events: '--a---F------m' },
  {
    rule: 'it finishes again after more time',
    commands: 's------M------k',
    events: '--a---F--a---F',
  },
  {
    rule: 'it does not finish again if that was not enough',
    commands: 's-------1---k',
    events: '--a---F----m',
  },
  { rule: 'taking time away finishes, and goes below zero', commands: 'sL-k', events: '-Fm' },
  {
    rule: 'a paused timer finishes that way too, and stays paused',
    commands: '-suL',
    events: '---F',
    statuses: 'irpp',
  },
  {
    rule: 'a pending stop acts at that finish',
    commands: '-spL',
    events: '---F',
    timer: { ...timer, duration: 8 },
    statuses: 'irSp',
  },
  {
    rule: 'a stop in the last interval pauses at zero',
    commands: '-s--p',
    events: '---a---F',
    statuses: 'ir-rS--p',
  },
  {
    rule: 'a reset in the last interval ends idle',
    commands: '-s--r',
    events: '---a---F',
    statuses: 'ir-rR--i',
  },
  {
    rule: 'a stop in overtime waits for the next tick',
    commands: 's------p',
    events: '--a---F---m',
  },
  { rule: 'seeking past the end finishes once', commands: 's9--9-k', events: '-Fm--m' },
  { rule: 'seeking back finishes again', commands: 's------5-k', events: '--a---F-F' },
  {
    rule: 'a past deadline starts at its true value, with one finish',
    timer: { until: -3, tickInterval: 8, overtime: true },
    commands: '-s----k',
    events: '  -F---n',
    states: '  i(rr)nk',
    values: {
      i: { timeLeft: -3, progress: 0 },
      r: { timeLeft: -4, progress: 1 },
      n: { timeLeft: -8 },
      k: { status: 'idle' },
    },
  },
  {
    rule: 'stop() pauses at zero from the finish handler, and at a tick from the handler of that tick',
    timer: { ...timer, align: 'start' },
    handlers(timer) {
      timer.finish$.subscribe(() => timer.stop());
      onTick(timer, -2, () => timer.stop());
    },
    commands: 's--------s',
    events: '  ----x-F----y',
    readings: '--------0-----2',
    values: { 0: { status: 'paused', timeLeft: 0 }, 2: { status: 'paused', timeLeft: -2 } },
  },
  {
    rule: 'a finish that addTime() causes shows the present, however long ago the end now is',
    commands: '-s7k',
    events: '  --F',
    states: '  irpi',
    values: { i: { status: 'idle' }, r: { timeLeft: 6 }, p: { timeLeft: -2 } },
  },
])('$rule', (rows) => diagram({ timer, ticks, more, ...rows })());

it('shows a negative time left, and a progress of 1', () => {
  const { timer, clock } = setByHand({ duration: 1000, overtime: true });
  const states = collect(timer.start().state$);
  clock.distort = (delay) => delay + 3;
  clock.runTo(2500);
  expect(states.map(({ timeLeft, progress }) => [timeLeft, progress])).toEqual([
    [1000, 0],
    [0, 1],
    [-1000, 1],
  ]);
  expect([timer.getTimeLeftUntilFinish(), timer.getTimeLeftUntilNextEvent()]).toEqual([-1500, 500]);
});

it('emits the latest tick with the finish after a sleep', () => {
  const { timer, clock, log } = setByHand({ duration: 1000, overtime: true });
  const states = collect(timer.start().state$);
  clock.block(3500);
  clock.runTo(4000);
  expect(log).toEqual(['3500:tick(-2000)', '3500:finish', '4000:tick(-3000)']);
  expect(states.map(({ timeLeft }) => timeLeft)).toEqual([1000, -2000, -3000]);
});

it('is ignored for a stopwatch', () => {
  const { timer } = setByHand({ duration: Infinity, overtime: true });
  expect(timer.snapshot().version).toBe(1);
});

it('both finishes and pauses if the end arrives while a pause is being given', () => {
  const { timer, clock, log } = setByHand({ duration: 50, overtime: true });
  timer
    .start()
    .whenTimeLeft(45)
    .subscribe(() => clock.block(60));
  clock.block(10);
  expect([timer.pause().isPaused(), log]).toEqual([true, ['70:finish']]);
});

it('shows a plain zero where floats leave a speck below it', () => {
  const { timer } = setByHand({ duration: 0.3, overtime: true });
  expect(timer.seek(0.1 + 0.2).getState().timeLeft).toBe(0);
});
