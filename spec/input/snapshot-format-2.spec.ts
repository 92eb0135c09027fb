import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { restoredAt, setByHand } from '../support/by-hand.js';

/** Fixtures stand for what users have stored, so they never change. All are dated at time 0. */
const stored = (name) =>
  JSON.parse(
    readFileSync(new URL(`../fixtures/snapshots-v2/${name}.json`, import.meta.url), 'utf8'),
  );

// prettier-ignore
it.each([
  // fixture               state 2 later                         events up to 20
  ['aligned',              { status: 'running', timeLeft: 31 },  '3:tick(30) 13:tick(20)'],
  ['deadline',             { status: 'running', timeLeft: 31 },  '3:tick(30) 13:tick(20)'],
  ['deadline-idle',        { status: 'idle', timeLeft: 33 },     ''],
  ['deadline-finished',    { status: 'finished', timeLeft: 0 },  ''],
  ['overtime',             { status: 'running', timeLeft: -14 }, '8:tick(-20) 18:tick(-30)'],
  ['overtime-paused',      { status: 'paused', timeLeft: -12 },  ''],
  ['overtime-unannounced', { status: 'running', timeLeft: -7 },  '2:finish 5:tick(-10) 15:tick(-20)'],
])('opens the %s fixture', (name, state, events) => {
  const { timer, clock, log } = restoredAt(2, stored(name));
  expect(timer.getState()).toMatchObject(state);
  clock.runTo(20);
  expect(log.join(' ')).toBe(events);
  expect(restoredAt(0, stored(name)).timer.snapshot()).toStrictEqual(stored(name));
});

it('keeps the deadline for the next run, and knows when it is spent', () => {
  expect(restoredAt(5, stored('deadline')).timer.restart().getState().duration).toBe(28);
  expect(restoredAt(5, stored('deadline-finished')).timer.start().isRunning()).toBe(false);
});

it('emits a finish that passed in the absence, and replays no tick of the overtime', () => {
  const { clock, log } = restoredAt(50, stored('overtime-unannounced'));
  clock.runTo(55);
  expect(log).toEqual(['50:finish', '55:tick(-60)']);
});

it.each([
  [{ duration: 5, align: 'start' }, 1],
  [{ duration: -5, align: 'start' }, 1],
  [{ duration: Infinity }, 1],
  [{ duration: 5 }, 2],
  [{ duration: 5, align: 'start', overtime: true }, 2],
  [{ until: '2027-01-01', align: 'start' }, 2],
])('writes %o in format %d', (settings, version) => {
  const snapshot = setByHand(settings).timer.start().snapshot();
  expect([snapshot.version, Object.keys(snapshot).length]).toEqual([
    version,
    version === 1 ? 9 : 13,
  ]);
});

it.each([
  ...Object.keys(stored('deadline')).flatMap((field) =>
    [undefined, 'x', NaN].map((value) => ['deadline', field, value]),
  ),
  ['aligned', 'finishGiven', true],
  ['aligned', 'ticks', 3],
  ['aligned', 'duration', -1],
  ['aligned', 'elapsed', 46],
  ['deadline-idle', 'finishGiven', true],
  ['deadline-finished', 'finishGiven', false],
  ['overtime', 'status', 'finished'],
  ['overtime', 'tickInterval', 0],
])('refuses %s with a %s of %s', (name, field, value) => {
  expect(() => restoredAt(0, { ...stored(name), [field]: value })).toThrow(
    `snapshot.${field}: received`,
  );
});
