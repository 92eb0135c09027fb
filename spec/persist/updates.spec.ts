import { describe, expect, it } from 'vitest';
import { updateFor, entryToOpen } from '../../src/persist/updates.js';
import { entryOf, paused, running } from '../support/states.js';

const entry = entryOf(running(), { id: 'start' });
const finishOf = (id, more) => entryOf(running(10_000), { id, finishes: 1, ...more });

describe('a tab that opens', () => {
  // prettier-ignore
  it.each([
    ['takes the finish of its main entry', entry, finishOf('start'), true],
    ['takes that finish even if it was dated by a clock that was set back', entry, finishOf('start', { savedAt: 5000 }), true],
    ['takes the finish of another entry, if its own run had ended by then', entry, finishOf('other'), true],
    ['ignores the finish of another entry, if its own run had a moment left', entry, finishOf('other', { savedAt: 9999 }), false],
    ['ignores the finish of another entry, if its own run was paused', entryOf(paused(0), { id: 'pause' }), finishOf('other'), false],
    ['ignores a finish that the main entry has already counted', { ...entry, finishes: 1 }, finishOf('start'), false],
    ['ignores a finish of another series', entry, finishOf('start', { series: 'other' }), false],
  ])('%s', (_, stored, finish, isOver) => {
    expect(entryToOpen(stored, finish).toShow).toBe(isOver ? finish : stored);
  });
});

describe('an open tab that has received one finish', () => {
  const updateOf = (next, finish) => updateFor({ entry, finishesSeen: 1 }, next, finish, false);
  const route = ({ entries }) => entries.map(({ entry, emitsFinish }) => [entry, emitsFinish]);
  const restart = entryOf(running(), { id: 'restart', savedAt: 30_000, finishes: 3 });

  it('emits each finish since then, and no other', () => {
    expect(updateOf(restart).finishes.map(({ finishes }) => finishes)).toEqual([2, 3]);
  });

  it('passes through a stored finish that it missed, on its way to the next run', () => {
    const missed = finishOf('start', { finishes: 3 });
    expect(route(updateOf(restart, missed))).toEqual([
      [missed, true],
      [restart, false],
    ]);
  });

  it('does not go back to the one that it received', () => {
    expect(route(updateOf(restart, finishOf('start')))).toEqual([[restart, true]]);
  });

  it('goes on to an entry that was stored again with a later finish counted', () => {
    const earlier = finishOf('restart', { finishes: 2 });
    expect(route(updateOf(restart, earlier))).toEqual([
      [earlier, true],
      [restart, false],
    ]);
  });
});
