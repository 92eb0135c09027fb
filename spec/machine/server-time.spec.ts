import { expect, it } from 'vitest';
import { awaitsFirstAnswer } from '../../src/machine/server-time.js';
import { changed } from '../../src/machine/state.js';
import { at, idle, inDoubt, PAUSE, running } from '../support/states.js';

const DEADLINE = { until: 9000 };
const deadline = running(1000, DEADLINE);
const laterDoubt = { offset: 0, doubtUntil: 5000, isFirstDoubt: false };

it.each([
  ['a running deadline in the first doubt', true, inDoubt(deadline, 5000)],
  ['an idle one', true, inDoubt(idle(DEADLINE), 5000)],
  ['a paused one', false, inDoubt(at(1000, deadline, PAUSE), 5000)],
  ['a duration', false, inDoubt(running(1000), 5000)],
  ['a deadline once that doubt is over', false, inDoubt(deadline, 1000)],
  ['a deadline in a later doubt', false, changed(deadline, { server: laterDoubt })],
  ['a deadline with no server', false, deadline],
])("%s awaits the server's first answer: %s", (_, awaits, state) => {
  expect(awaitsFirstAnswer(state)).toBe(awaits);
});
