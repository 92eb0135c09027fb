import { describe, expect, it } from 'vitest';
import { INITIAL } from '../../src/machine/state.js';
import {
  applyEntry,
  applyOnPageHide,
  openEntry,
  preview,
  rollBack,
} from '../../src/persist/steps.js';
import {
  entryOf,
  idle,
  named,
  overdue,
  PAUSE,
  paused,
  readAt,
  running,
} from '../support/states.js';

const thresholdsIn = ({ events }) => events.find(({ type }) => type === 'thresholds');
const typesIn = ({ events }) => events.map(({ type }) => type);
const first = entryOf(running());

describe('opening a stored run at 6000', () => {
  const state = running(6000);

  it.each([
    ['crosses thresholds from where it was saved, for a new timer', undefined, 10_000],
    [
      'crosses thresholds from where it was saved, for a timer that was on another run',
      entryOf(running(), { id: 'other' }),
      10_000,
    ],
    ['crosses no threshold again, for a timer that was on this run', first, 4000],
  ])('%s', (_, before, from) => {
    expect(thresholdsIn(openEntry(state, first, before))).toEqual({
      type: 'thresholds',
      from,
      to: 4000,
    });
  });
});

describe("taking on another tab's entry", () => {
  const applied = (state, entry, emitsFinish = false) =>
    applyEntry(state, { entry, previous: first, emitsFinish });

  it('emits a missed finish after the state and the thresholds', () => {
    const step = applied(overdue(10_000), entryOf(running(10_000)), true);
    expect(step.events).toEqual([
      { type: 'state', state: expect.objectContaining({ status: 'finished' }) },
      { type: 'thresholds', from: 10_000, to: 0 },
      { type: 'finish' },
    ]);
    expect(typesIn(applied(overdue(10_000), entryOf(running(10_000))))).toEqual([
      'state',
      'thresholds',
    ]);
  });

  it('resets at once and keeps its own settings, if the new run has only a name', () => {
    const state = readAt(1500, running(1000));
    expect(applied(state, entryOf(INITIAL, named(2))).state).toMatchObject({
      status: 'idle',
      settings: state.settings,
      ...named(2),
    });
  });

  it.each([
    ['an idle tab', idle(), paused(8000), 2000],
    ['a running tab that is reset', running(), idle({ duration: 3000 }), 3000],
  ])('crosses no threshold in %s', (_, state, theirs, to) => {
    const crossed = thresholdsIn(applied(state, entryOf(theirs)));
    expect(crossed).toEqual({ type: 'thresholds', from: 0, to });
  });
});

describe('a command in a tab that may have missed an update', () => {
  it('leaves the finish ahead in a run that has time', () => {
    expect(preview(running(1000), PAUSE).state).toMatchObject({
      status: 'paused',
      finish: 'ahead',
    });
  });

  it('does not take back a finish that was given', () => {
    const inOvertime = running(11_000, { overtime: true });
    expect(applyOnPageHide(inOvertime, PAUSE).state).toMatchObject({
      status: 'paused',
      finish: 'emitted',
    });
  });

  it('keeps an overdue finish for later', () => {
    const step = applyOnPageHide(overdue(11_000, { overtime: true }), PAUSE);
    expect(step.state).toMatchObject({ status: 'paused', finish: 'ahead' });
    expect(typesIn(step)).not.toContain('finish');
  });

  it('lets a fresh run of no time finish on the next turn', () => {
    const state = overdue(0, { duration: 0 });
    expect(applyOnPageHide(state, { type: 'restart' }).state.finish).toBe('next-turn');
  });

  it('is undone with the time since counted, and no tick under way', () => {
    const present = paused(1400);
    expect(rollBack(present, running(1000))).toMatchObject({
      state: { status: 'running', elapsed: 1400, handlersCalledAt: null },
      events: [],
    });
  });
});
