import { describe, expect, it } from 'vitest';
import {
  isThresholdOrFinishDue,
  mayBeFollowedByMore,
  timeUntilThresholdOrFinish,
} from '../../src/persist/waiting.js';
import { at, entryOf, idle, awaitingServer, overdue, paused, running } from '../support/states.js';

const machine = (state, threshold) => ({
  state,
  nextThreshold: (timeLeft) => (threshold < timeLeft ? threshold : undefined),
});

describe('the next threshold or finish', () => {
  // prettier-ignore
  it.each([
    ['is the finish', machine(running(1000)), 9000],
    ['or a warning before it', machine(running(1000), 3000), 6000],
    ['never comes while paused', machine(paused(1000)), Infinity],
    ['nor in overtime', machine(running(11_000, { overtime: true })), Infinity],
    ["nor while the server's time is awaited", machine(awaitingServer(running(0, { until: 9000 }), 5000)), Infinity],
  ])('%s', (_, given, time) => {
    expect(timeUntilThresholdOrFinish(given)).toBe(time);
  });

  it.each([
    ['is not due just before the end', overdue(9999), false],
    ['is due at the end', overdue(10_000), true],
    ['but not in a run that was begun with no time', overdue(0, { duration: 0 }), false],
  ])('%s', (_, state, isDue) => {
    expect(isThresholdOrFinishDue(machine(state))).toBe(isDue);
  });
});

describe('an update may be the first of a backlog', () => {
  const atEnd = at(0, paused(0), { type: 'seek', elapsed: 10_000 });

  it.each([
    ['if it is old and emits a finish', 10_251, running(10_000), { emitsFinish: true }, true],
    ['but not if it is fresh', 10_250, running(10_000), { emitsFinish: true }, false],
    ['nor if its finish was received', 10_251, running(10_000), {}, false],
    ['if its run has ended on the way', 10_000, running(), {}, true],
    ['but not if that is paused at its end', 10_000, atEnd, {}, false],
    ['if it has crossed a warning on the way', 7000, running(), { threshold: 3000 }, true],
    ['but not just before one', 6999, running(), { threshold: 3000 }, false],
    ['nor if nobody watches a threshold', 7000, running(), {}, false],
  ])('%s', (_, now, theirs, { emitsFinish = false, threshold }, expected) => {
    const entry = entryOf(theirs, { id: 'update' });
    const update = {
      position: { entry, finishesSeen: entry.finishes },
      entries: [{ entry, previous: entryOf(idle()), emitsFinish }],
      finishes: [],
    };
    expect(mayBeFollowedByMore(update, machine(at(now, idle()), threshold))).toBe(expected);
  });
});
