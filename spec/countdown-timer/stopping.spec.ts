import { describe, expect, it } from 'vitest';
import { StopBehavior } from '../../src/index.js';
import { byHand } from '../support/by-hand.js';
import { diagram } from '../support/marbles.js';

const { STOP_IMMEDIATELY } = StopBehavior;
const timer = [4, 12];
const ticks = { a: 8, b: 4 };

it.each([
  {
    rule: 'an immediate stop resumes part-way through the interval',
    commands: '-s-----P----s',
    events: '  -----a--------b---F',
    statuses: 'ir---r-p----r-r---f',
  },
  {
    rule: 'an immediate stop before the first tick pauses too',
    commands: '-sP---s',
    events: '  ---------a---b---F',
    statuses: 'irp---r--r---r---f',
  },
  {
    rule: 'a stop lets the interval end with its tick',
    commands: '-s-p-----s',
    events: '  -----a-------b---F',
    statuses: 'ir-S-p---r---r---f',
  },
  {
    rule: 'a stop in the last interval ends in the finish',
    commands: '-s---------p',
    events: '  -----a---b---F',
    statuses: 'ir---r---r-S-f',
  },
  {
    rule: 'a reset lets the interval end with its tick',
    commands: '-s-r---s',
    events: '  -----a-----a---b---F',
    statuses: 'ir-R-i-r---r---r---f',
  },
  {
    rule: 'a reset in the last interval emits the finish and ends idle',
    commands: '-s---------r',
    events: '  -----a---b---F',
    statuses: 'ir---r---r-R-i',
  },
  {
    rule: 'an immediate reset drops the run',
    commands: '-s-----R',
    events: '  -----a',
    statuses: 'ir---r-i',
  },
  {
    rule: 'a paused or finished timer resets at once',
    commands: '-sP-r-s-------------r',
    events: '  ----------a---b---F',
    statuses: 'irp-i-r---r---r---f-i',
  },
  {
    rule: 'a stop does nothing unless running, nor a reset when idle',
    commands: '-pPrRsPpPs------------pP',
    events: '  ------------a---b---F',
    statuses: 'i----rp--r--r---r---f',
  },
  {
    rule: 'a stop at the very moment of a tick pauses with that tick',
    commands: 's---p-----s',
    events: '  ----a---------b---F',
  },
  {
    rule: 'an immediate stop at the very moment of a tick keeps that tick',
    commands: 's---P-----s',
    events: '  ----a---------b---F',
  },
  {
    rule: 'one stop silences a timer that was started twice',
    commands: 's-s---P',
    events: '  ----a',
  },
  {
    rule: 'disposal completes the streams with no finish',
    commands: '-s-----d',
    events: '  -----a-|',
    statuses: 'ir---r-|',
  },
  {
    rule: 'stopping and disposing twice after the finish is harmless',
    commands: '-s------------ppddpr',
    events: '  -----a---b---F--|',
    statuses: 'ir---r---r---f--|',
  },
])('$rule', (rows) => diagram({ timer, ticks, ...rows })());

describe('while a stop or reset is pending', () => {
  const more = {
    c: (t) => t.configure(1, 1),
    x: (t) => expect(() => t.configure(1, 1)).toThrow(/running.*reset\(\)/),
  };

  // prettier-ignore
  it.each([
    // rule                                          commands    events              statuses
    ['start() cancels a stop',                       '-sps',     '-----a---b---F',   'irSr-r---r---f'],
    ['stop() leaves a stop as it is',                '-spp',     '-----a',           'irS--p'],
    ['reset() turns a stop into a reset',            '-spr',     '-----a',           'irSR-i'],
    ['an immediate stop pauses now',                 '-spP',     '-',                'irSp'],
    ['an immediate reset overrides a stop',          '-spR',     '-',                'irSi'],
    ['configure() throws and leaves a stop pending', '-spx',     '-----a',           'irS--p'],
    ['start() overrides a reset with a fresh run',   '-srs',     '-------a---b---F', 'irRr---r---r---f'],
    ['stop() leaves a reset as it is',               '-srp',     '-----a',           'irR--i'],
    ['reset() leaves a reset as it is',              '-srr',     '-----a',           'irR--i'],
    ['an immediate stop brings a reset forward',     '-srP',     '-',                'irRi'],
    ['an immediate reset brings a reset forward',    '-srR',     '-',                'irRi'],
    ['configure() resets now, then configures',      '-src---s', '--------F',        'irRi---rf'],
  ])('%s', (_, commands, events, statuses) =>
    diagram({ timer, ticks, more, commands, events, statuses })());
});

describe('when the wake-up is late', () => {
  function blocked(ms, before = () => {}) {
    const parts = byHand(10, 50);
    parts.timer.start();
    parts.clock.runTo(15);
    before(parts.timer);
    parts.clock.block(ms);
    parts.log.length = 0;
    return parts;
  }

  it('a pending stop still pauses at its own tick', () => {
    const { timer, clock, log } = blocked(500, (t) => t.stop());
    expect(timer.getState()).toMatchObject({ status: 'running', timeLeft: 30 });
    clock.runTo(1000);
    expect(log).toEqual(['515:tick(30)']);
    expect(timer.getState()).toMatchObject({ status: 'paused', timeLeft: 30 });
  });

  it('a stop waits for the interval that the clock is in', () => {
    const { timer, clock, log } = blocked(22);
    timer.stop();
    clock.runTo(1000);
    expect(log).toEqual(['37:tick(20)', '40:tick(10)']);
    expect(timer.getState()).toMatchObject({ status: 'paused', timeLeft: 10 });
  });

  it.each(['stop', 'reset'])('%s() cannot swallow the finish of a run that has ended', (name) => {
    const { timer, clock, log } = blocked(100);
    const runningInHandler = [];
    timer.finish$.subscribe(() => runningInHandler.push(timer.isRunning()));
    timer[name](STOP_IMMEDIATELY);
    clock.runTo(1000);
    expect(log).toEqual(['115:finish']);
    expect(runningInHandler).toEqual([false]);
  });

  it('configure() after the end emits the finish, and is accepted', () => {
    const { timer, log } = blocked(100);
    expect(timer.configure(1, 2).getState()).toMatchObject({ status: 'idle', duration: 2 });
    expect(log).toEqual(['115:finish']);
  });

  it.each(['stop', 'reset'])('%s() in the last interval emits an overdue finish first', (name) => {
    const { timer, clock, log } = byHand(10, 50);
    timer.start();
    clock.runTo(45);
    clock.block(10);
    timer.getState();
    expect(timer[name]().getState()).toMatchObject({ pending: null });
    expect(log.at(-1)).toBe('55:finish');
  });

  it('a second stop emits the tick that the first was waiting for', () => {
    const { timer, log } = blocked(22, (t) => t.stop());
    expect([timer.stop().isPaused(), log]).toEqual([true, ['37:tick(30)']]);
  });

  it('a start() or restore() delivers nothing', () => {
    const { timer, log } = blocked(100);
    timer.start().restore(timer.snapshot());
    expect(log).toEqual([]);
  });

  it('an immediate stop emits the finish if the end arrives while the stop is being applied', () => {
    const { timer, clock, log } = blocked(3);
    timer.whenTimeLeft(31).subscribe(() => clock.block(40));
    clock.block(1);
    timer.stop(STOP_IMMEDIATELY);
    expect([log, timer.getState().status]).toEqual([['59:finish'], 'finished']);
  });

  it('a stop is not lost to a finish handler that starts again', () => {
    const { timer } = blocked(100);
    timer.finish$.subscribe(() => timer.start());
    expect(timer.stop(STOP_IMMEDIATELY).isPaused()).toBe(true);
  });
});

it('counts neither pauses nor the time before the start', () => {
  const { timer, clock, log } = byHand(1000, 10_000);
  clock.runTo(30_000);
  for (const start of [30_000, 35_000]) {
    timer.start();
    clock.runTo(start + 2000);
    timer.stop(STOP_IMMEDIATELY);
    clock.runTo(start + 5000);
  }
  timer.start();
  clock.runTo(60_000);
  expect(log).toHaveLength(10);
  expect(log.at(-1)).toBe('46000:finish');
});
