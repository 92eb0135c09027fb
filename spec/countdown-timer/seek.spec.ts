import { describe, expect, it } from 'vitest';
import { byHand, collect, onTick, setByHand } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { diagram } from '../support/marbles.js';

const ticks = { a: 8, b: 4, x: 6, y: 2 };
const more = { 1: (t) => t.seek(1), 5: (t) => t.seek(5), e: (t) => t.seek(99) };

// A digit seeks to that running time, and e seeks past the end.
it.each([
  {
    rule: 'a running timer runs on, and replays no tick',
    commands: '-s5',
    events: '---b---F',
    statuses: 'irrr---f',
  },
  { rule: 'going back emits the ticks again', commands: 's------1', events: '--a---b-a---b---F' },
  {
    rule: 'an idle timer is paused there',
    commands: '-5-s',
    events: '----b---F',
    statuses: 'ip-rr---f',
  },
  {
    rule: 'a finished timer is paused there',
    commands: 's----------5s',
    events: '--a---b---F--b---F',
  },
  {
    rule: 'a pending stop waits for the next tick from there',
    commands: '-s--p5',
    events: '---a--b',
    statuses: 'ir-rSSp',
  },
  { rule: 'past the end it finishes once', commands: 'se-', events: '-F' },
  {
    rule: 'past the end a paused timer finishes once it runs',
    commands: '-e-e-s',
    events: '-----F',
  },
  {
    rule: "ticks keep to the start with align: 'start'",
    timer: [4, 10],
    commands: 's5',
    events: '----y-F',
  },
  {
    rule: 'it crosses the thresholds that it jumps over, from idle too, and none on the way back',
    thresholds: { z: 7 },
    commands: '-51s',
    events: '  -z--az--b---F',
  },
  {
    rule: 'it leaves a tick behind, so a stop from the handler of that tick waits for the next one',
    handlers: (timer) => onTick(timer, 8, () => timer.seek(5).stop()),
    commands: 's',
    events: '  --ab',
    readings: '--------p',
    values: { p: { status: 'paused', elapsed: 6 } },
  },
])('$rule', (rows) =>
  diagram({ timer: { duration: 10, tickInterval: 4 }, ticks, more, ...rows })(),
);

it('keeps the duration, so that progress is right', () => {
  const { timer } = setByHand({ duration: 60_000 });
  expect(timer.seek(45_000).getState()).toMatchObject({ timeLeft: 15_000, progress: 0.75 });
  expect(timer.addTime(30_000).seek(45_000).getState().progress).toBe(0.5);
});

it('measures a deadline when it begins the run', () => {
  const { timer, clock } = setByHand({ until: EPOCH + 50 });
  clock.runTo(10);
  expect(timer.seek(10).getState()).toMatchObject({ duration: 40, timeLeft: 30 });
});

it('moves a stopwatch, however far', () => {
  const { timer, clock } = byHand(10, Infinity);
  const states = collect(timer.seek(1005).start().state$);
  clock.runTo(5);
  expect(states.map(({ elapsed }) => elapsed)).toEqual([1005, 1010]);
  timer.seek(Number.MAX_VALUE);
  clock.runTo(105);
  expect(states).toHaveLength(13);
  expect(byHand(1, 1, clock).timer.restore(timer.snapshot()).isRunning()).toBe(true);
});

it('gives what a sleep passed before it moves', () => {
  const { timer, clock, log } = byHand(10, 50);
  timer.start();
  clock.sleep(100);
  expect([timer.seek(5).isPaused(), log]).toEqual([true, ['100:finish']]);
});

describe.each([
  ['while running', (timer) => timer.start().seek(50)],
  ['before start()', (timer) => timer.seek(70).start()],
  ['once finished', (timer) => timer.start().addTime(-99).restart().addTime(-99).seek(0).start()],
])('at the end %s', (_, toEnd) => {
  function atEnd() {
    const parts = byHand(10, 50);
    toEnd(parts.timer);
    parts.log.length = 0;
    return parts;
  }

  it('finishes on the next turn', () => {
    const { timer, clock, log } = atEnd();
    expect([timer.getState().timeLeft, timer.isRunning(), log]).toEqual([0, true, []]);
    timer.seek(60);
    clock.runTo(100);
    expect(log).toEqual(['0:finish']);
  });

  it('does not finish if it is cancelled first', () => {
    const { timer, clock, log } = atEnd();
    timer.cancel();
    clock.runTo(100);
    expect(log).toEqual([]);
  });
});
