import { describe, expect, it } from 'vitest';
import { byHand, onTick } from '../support/by-hand.js';
import { diagram } from '../support/marbles.js';

describe('in virtual time', () => {
  const ticks = { a: 12, b: 8, c: 4 };

  it(
    'ticks at each interval, but neither at the start nor at zero',
    diagram({
      timer: [4, 16],
      ticks,
      commands: '-s',
      events: '  -----a---b---c---F',
      statuses: 'ir---r---r---r---f',
    }),
  );

  it(
    'finishes on time when the last interval is a short one',
    diagram({
      timer: [4, 10],
      ticks: { a: 6, b: 2 },
      commands: 's',
      events: '  ----a---b-F',
    }),
  );

  it(
    'only finishes when the interval is the duration',
    diagram({
      timer: [4, 4],
      commands: 's',
      events: '  ----F',
    }),
  );

  it(
    'ignores a start while running',
    diagram({
      timer: [4, 16],
      ticks,
      commands: '-s-s--s',
      events: '  -----a---b---c---F',
      statuses: 'ir---r---r---r---f',
    }),
  );

  it(
    'runs the full duration again on the same streams',
    diagram({
      timer: [4, 8],
      ticks,
      commands: 's---------s',
      events: '  ----c---F-----c---F',
    }),
  );

  it(
    'ticks for ever as a stopwatch',
    diagram({
      timer: [4, Infinity],
      ticks: { x: Infinity },
      commands: 's-------------d',
      events: '  ----x---x---x-|',
    }),
  );
});

describe('with a fractional interval', () => {
  it.each([
    [1000 / 60, 1000, 59],
    [1000 / 30, 5000, 149],
    [1000 / 7, 1000, 6],
    [1.1, 3.3, 2],
    [1.2, 3.6, 2],
  ])('%d/%d has %d ticks and no extra one from rounding', (interval, duration, count) => {
    const { timer, clock, log } = byHand(interval, duration);
    timer.start();
    clock.runTo(duration + 1);
    expect(log).toHaveLength(count + 1);
    expect(parseFloat(log.at(-1))).toBeCloseTo(duration);
  });

  it('carries whole seconds exactly', () => {
    const { timer, clock } = byHand(1000 / 60, 60_000);
    const values = [];
    timer.start().tick$.subscribe((value) => values.push(value));
    clock.runTo(60_000);
    const everySixtieth = values.filter((_, index) => index % 60 === 59);
    expect(everySixtieth).toEqual(Array.from({ length: 59 }, (_, i) => 59_000 - i * 1000));
  });
});

describe('with a slow handler', () => {
  it.each([
    ['skips the ticks that fell due', 15, ['40:tick(10)', '50:finish']],
    ['skips none if it takes one interval', 10, ['30:tick(20)', '40:tick(10)', '50:finish']],
    ['finishes at once if it runs past the end', 45, ['65:finish']],
  ])('%s', (_, busy, rest) => {
    const { timer, clock, log } = byHand(10, 50);
    onTick(timer.start(), 30, () => clock.block(busy));
    clock.runTo(100);
    expect(log).toEqual(['10:tick(40)', '20:tick(30)', ...rest]);
  });

  it('skips no tick for a late handler that takes exactly one interval', () => {
    const { timer, clock, log } = byHand(10, 50);
    onTick(timer.start(), 40, () => clock.block(10));
    clock.block(13);
    clock.runTo(30);
    expect(log).toEqual(['13:tick(40)', '23:tick(30)', '30:tick(20)']);
  });

  it('keeps the next tick when a late but quick handler overlaps it', () => {
    const { timer, clock, log } = byHand(10, 50);
    onTick(timer.start(), 40, () => clock.block(5));
    clock.block(17);
    clock.runTo(30);
    expect(log).toEqual(['17:tick(40)', '22:tick(30)', '30:tick(20)']);
  });
});

describe('with a late wake-up', () => {
  it.each([
    ['emits the latest due tick alone', 22, ['37:tick(20)', '40:tick(10)', '50:finish']],
    ['emits the finish alone if the end has passed', 60, ['75:finish']],
  ])('%s', (_, busy, rest) => {
    const { timer, clock, log } = byHand(10, 50);
    timer.start();
    clock.runTo(15);
    clock.block(busy);
    clock.runTo(100);
    expect(log).toEqual(['10:tick(40)', ...rest]);
  });

  it('does not add lateness up', () => {
    const { timer, clock, log } = byHand(10, 10_000);
    clock.distort = (delay) => delay + 5;
    timer.start();
    clock.runTo(20_000);
    expect(log).toHaveLength(1000);
    expect(log.slice(-2)).toEqual(['9995:tick(10)', '10005:finish']);
  });
});
