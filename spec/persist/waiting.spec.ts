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
    ['is a threshold that comes before the finish', machine(running(1000), 3000), 6000],
    ['never comes while paused', machine(paused(1000)), Infinity],
    ['never comes in overtime', machine(running(11_000, { overtime: true })), Infinity],
    ["never comes while the server's time is awaited", machine(awaitingServer(running(0, { until: 9000 }), 5000)), Infinity],
  ])('%s', (_, given, time) => {
    expect(timeUntilThresholdOrFinish(given)).toBe(time);
  });

  it.each([
    ['is not due just before the end', overdue(9999), false],
    ['is due at the end', overdue(10_000), true],
    ['is not due in a run that was begun with no time', overdue(0, { duration: 0 }), false],
  ])('%s', (_, state, isDue) => {
    expect(isThresholdOrFinishDue(machine(state))).toBe(isDue);
  });
});

describe('an update from another tab', () => {
  const atEnd = at(0, paused(0), { type: 'seek', elapsed: 10_000 });

  it.each([
    [
      'may be followed by more if it is old and emits a finish',
      10_251,
      running(10_000),
      { emitsFinish: true },
      true,
    ],
    [
      'is taken as the latest if it is fresh, though it emits a finish',
      10_250,
      running(10_000),
      { emitsFinish: true },
      false,
    ],
    [
      'is taken as the latest if its finish was already received',
      10_251,
      running(10_000),
      {},
      false,
    ],
    ['may be followed by more if its run has ended on the way', 10_000, running(), {}, true],
    ['is taken as the latest if its run is paused at its end', 10_000, atEnd, {}, false],
    [
      'may be followed by more if it has crossed a threshold on the way',
      7000,
      running(),
      { threshold: 3000 },
      true,
    ],
    ['is taken as the latest just before a threshold', 6999, running(), { threshold: 3000 }, false],
    ['is taken as the latest if nobody watches a threshold', 7000, running(), {}, false],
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
