import { expect, it } from 'vitest';
import { isInFirstWait } from '../../src/machine/server-time.js';
import { changed } from '../../src/machine/state.js';
import { answered, at, idle, awaitingServer, PAUSE, running } from '../support/states.js';

const DEADLINE = { until: 9000 };
const deadline = running(1000, DEADLINE);
const laterWait = answered({ waitUntil: 5000 });

it.each([
  ['a running deadline in the first wait', true, awaitingServer(deadline, 5000)],
  ['an idle one', true, awaitingServer(idle(DEADLINE), 5000)],
  ['a paused one', true, awaitingServer(at(1000, deadline, PAUSE), 5000)],
  ['a duration', false, awaitingServer(running(1000), 5000)],
  ['a deadline once that wait is over', false, awaitingServer(deadline, 1000)],
  ['a deadline in a later wait', false, changed(deadline, { server: laterWait })],
  ['a deadline with no server', false, deadline],
])("%s awaits the server's first answer: %s", (_, awaits, state) => {
  expect(isInFirstWait(state)).toBe(awaits);
});
