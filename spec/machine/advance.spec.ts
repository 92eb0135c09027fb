import { describe, expect, it } from 'vitest';
import { advance } from '../../src/machine/advance.js';
import { changed } from '../../src/machine/state.js';
import {
  answered,
  at,
  entryOf,
  idle,
  overdue,
  PAUSE,
  readAt,
  running,
  stepAt,
} from '../support/states.js';

describe('the clock', () => {
  it('is no longer held at an end that a command has moved', () => {
    const extended = at(12_000, running(), { type: 'addTime', ms: 5000 });
    expect(readAt(12_500, extended)).toMatchObject({ elapsed: 10_500, overdueMs: 0 });
  });

  it('has nothing new to show if it goes back to just the deadline', () => {
    const back = readAt(9000, overdue(10_000, { until: 9000 }));
    expect(back).toMatchObject({ duration: 9000, needsEmit: false });
  });

  it('has nothing new to show while `since` is ahead', () => {
    const waiting = overdue(1000, { since: 5000, duration: Infinity });
    expect(waiting).toMatchObject({ elapsed: 0, needsEmit: false });
  });

  it.each([
    ['a running deadline', running(1000, { until: 9000 }), true],
    ['no paused one', at(1000, running(1000, { until: 9000 }), PAUSE), false],
  ])("outdates %s when the server's time is corrected", (_, state, needsEmit) => {
    const server = answered({ offset: 500 });
    expect(advance(state, { now: 1000, date: 1500, server }).needsEmit).toBe(needsEmit);
  });

  it('measures an idle deadline anew once it is corrected', () => {
    const corrected = changed(idle({ until: 9000 }), { needsEmit: true });
    expect(at(2000, corrected)).toMatchObject({ status: 'idle', duration: 7000 });
  });
});

it('emits nothing of adding no time', () => {
  expect(stepAt(0, running(), { type: 'addTime', ms: 0 }).events).toEqual([]);
});

it('is handling no tick after a restore that skipped some', () => {
  const { run, savedAt } = entryOf(running());
  const restored = at(3500, idle(), { type: 'restore', run, savedAt });
  expect(restored).toMatchObject({ ticks: 3, handlersCalledAt: null });
});

it('takes a new `since` while idle', () => {
  const stopwatch = idle({ since: 0, duration: Infinity });
  const settings = { ...stopwatch.settings, since: 500 };
  expect(at(1000, stopwatch, { type: 'set', settings }).settings.since).toBe(500);
});
