import { describe, expect, it } from 'vitest';
import { INITIAL } from '../../src/machine/state.js';
import { adopt, inHaste, open, preview, rollBack } from '../../src/persist/steps.js';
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

const fallIn = ({ events }) => events.find(({ type }) => type === 'fall');
const typesIn = ({ events }) => events.map(({ type }) => type);
const first = entryOf(running());

describe('opening a stored run at 6000', () => {
  const state = running(6000);

  it.each([
    ['falls from where it was saved, for a new timer', undefined, 10_000],
    ['and for one that was on another run', entryOf(running(), { id: 'other' }), 10_000],
    ['but from what it has heard, for one that was on this run', first, 4000],
  ])('%s', (_, before, from) => {
    expect(fallIn(open(state, first, before))).toEqual({ type: 'fall', from, to: 4000 });
  });
});

describe("taking on another tab's entry", () => {
  const adopted = (state, entry, givesFinish = false) =>
    adopt(state, { entry, after: first, givesFinish });

  it('gives the finish that is owed after the state and the levels', () => {
    const step = adopted(overdue(10_000), entryOf(running(10_000)), true);
    expect(step.events).toEqual([
      { type: 'state', state: expect.objectContaining({ status: 'finished' }) },
      { type: 'fall', from: 10_000, to: 0 },
      { type: 'finish' },
    ]);
    expect(typesIn(adopted(overdue(10_000), entryOf(running(10_000))))).toEqual(['state', 'fall']);
  });

  it('resets at once and keeps its own settings, if the new run has only a name', () => {
    const state = readAt(1500, running(1000));
    expect(adopted(state, entryOf(INITIAL, named(2))).state).toMatchObject({
      status: 'idle',
      settings: state.settings,
      ...named(2),
    });
  });

  it.each([
    ['an idle tab', idle(), paused(8000), 2000],
    ['a running tab that is reset', running(), idle({ duration: 3000 }), 3000],
  ])('crosses no level in %s', (_, state, theirs, to) => {
    const fall = fallIn(adopted(state, entryOf(theirs)));
    expect(fall).toEqual({ type: 'fall', from: 0, to });
  });
});

describe('a command in a tab that is not sure of its news', () => {
  it('leaves the finish ahead in a run that has time', () => {
    expect(preview(running(1000), PAUSE).state).toMatchObject({
      status: 'paused',
      finish: 'ahead',
    });
  });

  it('does not take back a finish that was given', () => {
    const inOvertime = running(11_000, { overtime: true });
    expect(inHaste(inOvertime, PAUSE).state).toMatchObject({ status: 'paused', finish: 'given' });
  });

  it('keeps an overdue finish for later', () => {
    const step = inHaste(overdue(11_000, { overtime: true }), PAUSE);
    expect(step.state).toMatchObject({ status: 'paused', finish: 'ahead' });
    expect(typesIn(step)).not.toContain('finish');
  });

  it('lets a fresh run of no time finish on the next turn', () => {
    const state = overdue(0, { duration: 0 });
    expect(inHaste(state, { type: 'restart' }).state.finish).toBe('next-turn');
  });

  it('is undone with the time since counted, and no tick under way', () => {
    const present = { ...paused(1400), fromHandler: true };
    expect(rollBack(present, running(1000))).toMatchObject({
      state: { status: 'running', elapsed: 1400, handlingSince: null },
      events: [],
    });
  });
});
