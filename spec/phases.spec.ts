import { expect, it } from 'vitest';
import { createPhases, IllegalArgumentException } from '../src/index.js';
import { Browser } from './support/tabs.js';

const phase = (name, duration) => ({ name, duration });
const LIST = [
  phase('skipped', 0),
  phase('work', 20),
  phase('none', 0),
  phase('rest', 10),
  phase('end', 0),
];
const workout = createPhases(LIST);

it.each([
  [-5, 1, 0, 20, 0],
  [0, 1, 0, 20, 0],
  [15, 1, 15, 5, 0.75],
  [20, 3, 0, 10, 0],
  [30, 3, 10, 0, 1],
  [Infinity, 3, 10, 0, 1],
])('at %d is in phase %d', (time, index, elapsed, timeLeft, progress) => {
  expect(workout.at(time)).toEqual({ index, phase: LIST[index], elapsed, timeLeft, progress });
  expect(workout.at(time).phase).toBe(LIST[index]);
});

it('gives the start of each phase, clamped to the whole', () => {
  expect([-1, 0, 1, 3, 4, 5, 99].map(workout.startOf)).toEqual([0, 0, 0, 20, 30, 30, 30]);
  expect(workout.duration).toBe(30);
});

it('begins each phase at its start, though the lengths are fractions', () => {
  const frames = createPhases(Array.from({ length: 90 }, () => ({ duration: 1000 / 30 })));
  expect([frames.at(1000).index, frames.at(2000).index, frames.at(3000).timeLeft]).toEqual([
    30, 60, 0,
  ]);
});

it('is at the end of the last phase if none has a length', () => {
  expect(createPhases([phase('a', 0), phase('b', 0)]).at(0)).toMatchObject({
    index: 1,
    progress: 1,
  });
});

it('lets nobody gain time by closing the page', async () => {
  const quiz = createPhases([1, 2, 3].map((stage) => phase(stage, 60_000)));
  const browser = new Browser();
  const first = browser.open({ duration: quiz.duration }, { starts: true });
  await browser.runTo(10_000).then(() => first.leave());
  await browser.runTo(150_000);
  const { elapsed } = browser.open({ duration: quiz.duration }).timer.getState();
  expect(quiz.at(elapsed)).toMatchObject({ phase: { name: 3 }, timeLeft: 30_000 });
});

it.each([
  [() => createPhases([]), /phases: .* at least one/],
  [() => createPhases(), /phases: received undefined/],
  [() => createPhases([phase('a', 5), phase('b', -1)]), /phases\[1\]\.duration: received -1/],
  [() => createPhases([phase('a', Infinity)]), /phases\[0\]\.duration: received Infinity/],
  [() => createPhases([null]), /phases\[0\]\.duration: received undefined/],
  [() => workout.at(undefined), /elapsed: received undefined/],
  [() => workout.startOf(1.5), /index: received 1\.5/],
])('refuses bad input (%#)', (call, message) => {
  expect(call).toThrow(IllegalArgumentException);
  expect(call).toThrow(message);
});
