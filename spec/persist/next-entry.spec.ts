import { describe, expect, it } from 'vitest';
import { changed } from '../../src/machine/state.js';
import { withoutEvents } from '../../src/machine/step.js';
import { entryAfterCommand, rewrittenEntry } from '../../src/persist/next-entry.js';
import { entryOf, named, running, stepAt } from '../support/states.js';

const state = running();
const first = entryOf(state);

describe('a command that names another run', () => {
  const moveOn = (entry, runId, id = 'next') =>
    entryAfterCommand(
      id,
      { entry, finishesSeen: 0 },
      state,
      withoutEvents(changed(state, named(runId))),
    );

  it('begins a series that every tab names alike, whatever its release', () => {
    expect([moveOn(first, 2, 'a').series, moveOn(first, 2, 'b').series]).toEqual([
      '3gmj92d',
      '3gmj92d',
    ]);
  });

  it('lists only the ten latest series as dropped', () => {
    const entries = [first];
    for (let runId = 1; runId <= 12; runId++) entries.push(moveOn(entries.at(-1), runId));
    expect(entries.at(-1).dropped).toEqual(entries.slice(2, 12).map(({ series }) => series));
  });
});

it('keeps where the time left last rose, through a command that finishes the run', () => {
  const step = stepAt(0, state, { type: 'addTime', ms: -10_000 });
  expect(entryAfterCommand('cut', { entry: first, finishesSeen: 0 }, state, step)).toMatchObject({
    finishes: 1,
    rise: { id: 'first', timeLeft: 10_000 },
  });
});

describe('an entry that is stored again', () => {
  const ended = running(10_000);
  const again = (finishesSeen, entries) =>
    rewrittenEntry(
      { position: { entry: first, finishesSeen }, entries, finishes: [] },
      running(4000),
    );

  it('is as it was, if no finish has come since', () => {
    expect(again(0, [])).toEqual(first);
  });

  it('takes in the finish that the tab is about to take on', () => {
    expect(again(1, [{ entry: entryOf(ended), previous: first, emitsFinish: true }])).toEqual(
      entryOf(ended, { finishes: 1 }),
    );
  });
});
