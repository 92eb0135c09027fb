import { describe, expect, it } from 'vitest';
import { INITIAL } from '../../src/machine/state.js';
import { mustOverwrite, winningEntry } from '../../src/persist/updates.js';
import { entryOf, idle, named, running } from '../support/states.js';

const known = entryOf(running(1000), { id: 'known', ...named(1) });
const opened = (state, more) => entryOf(state, { series: 'other', id: 'other', ...more });
const winner = (more) =>
  winningEntry({ known, isUnderWay: true, isCleared: false, date: 2000, ...more });

describe('a stored entry, against a run under way', () => {
  // prettier-ignore
  it.each([
    ['wins if it is a reset of the same series', entryOf(idle(), { id: 'reset' }), true],
    ['wins if it is the first entry of the same series', entryOf(idle()), true],
    ['wins if it is a reset in another series', opened(idle(), { id: 'reset' }), true],
    ['wins if it is from a new tab that began to run', opened(running()), true],
    ['wins if it is from a new tab that names another run', opened(idle(), named(2)), true],
    ['wins if it names another run, even with no settings', opened(INITIAL, named(2)), true],
    ['loses if it is only a new idle tab', opened(idle()), false],
    ['loses if it is only a new idle tab that names the same run', opened(idle(), named(1)), false],
    ['loses if it has no settings', entryOf(INITIAL, { id: 'waiting' }), false],
  ])('%s', (_, stored, wins) => {
    expect(winner({ stored })).toBe(wins ? stored : known);
  });

  it('is overwritten if it lost as a new idle tab, but not by a timer at rest', () => {
    expect(mustOverwrite(opened(idle()), known, true)).toBe(true);
    expect(mustOverwrite(opened(idle()), known, false)).toBe(false);
  });
});

describe('an entry from a storage event, in storage that is cleared', () => {
  it.each([
    ['wins if it is the later', 1001, 2000, true],
    ['wins if it is of the same moment', 1000, 2000, true],
    ['loses if it is the earlier', 999, 2000, false],
    ['loses if it is the earlier, and the known one is of this very moment', 999, 1000, false],
    ['wins if the clock has gone back since the known one', 998, 999, true],
  ])('%s', (_, savedAt, date, wins) => {
    const fromEvent = entryOf(running(), { id: 'fromEvent', savedAt });
    expect(winner({ fromEvent, date, isCleared: true })).toBe(wins ? fromEvent : known);
  });
});
