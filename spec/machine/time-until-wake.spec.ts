import { expect, it } from 'vitest';
import { timeUntilWake } from '../../src/machine/timeline.js';
import { changed } from '../../src/machine/state.js';
import { awaitingServer, overdue, running } from '../support/states.js';

const DEADLINE = { until: 9000 };

// prettier-ignore
it.each([
  ['until its next tick', running(1200), 800],
  ['through the time before `since`', running(1200, { since: 5000, duration: Infinity }), 4800],
  ['not at all once its clock is corrected', changed(running(1200), { needsEmit: true }), 0],
  ['until a tick that comes within the wait for the server', awaitingServer(running(1200, DEADLINE), 5000), 800],
  ['until the end of that wait, if it comes first', awaitingServer(running(1200, DEADLINE), 1500), 300],
  ['through that wait, if it is at its end', awaitingServer(overdue(9000, DEADLINE), 14_000), 5000],
  ['until its next tick during that wait, in overtime', awaitingServer(running(9200, { ...DEADLINE, overtime: true }), 14_000), 800],
])('a running timer sleeps %s', (_, state, wait) => {
  expect(timeUntilWake(state)).toBe(wait);
});
