// How a timer meets what is stored, when it has not been following that run.

import type { Machine } from '../engine/seam.js';
import type { Follow } from '../machine/command.js';
import { hasLostItsValue, type RunId } from '../machine/origin.js';
import { changed } from '../machine/state.js';
import { quiet } from '../machine/step.js';
import type { EntryStore } from './entry-store.js';
import type { Entry } from './entry.js';
import { open } from './steps.js';

/** For a call of `persist`. `before` is the entry that an earlier call left this timer on. */
export function openOrReplace(
  machine: Machine,
  store: EntryStore,
  runId: RunId | undefined,
  before: Entry | undefined,
): void {
  if (runId !== undefined) {
    const origin = { ...machine.state.origin, runId };
    machine.apply({ type: 'rule', step: (state) => quiet(changed(state, { origin })) });
  }
  const { state } = machine;
  const entry = store.open(state);
  // A timer whose data has gone opens the stored run when that comes back. It can still drop one.
  const isWaiting = hasLostItsValue(state);
  if (entry && (runId === undefined || runId === entry.origin.runId)) {
    if (!isWaiting) machine.apply({ type: 'rule', step: () => open(state, entry, before) });
  } else if (!isWaiting || runId !== undefined) {
    store.recordCommand(state, quiet(state));
  }
}

/**
 * For data that comes when there was none, or that names another run. The data is judged against the
 * stored run before that is shown, so nothing is heard of a run that it replaces.
 */
export function reopen(machine: Machine, store: EntryStore, command: Follow): void {
  const { state } = machine;
  const before = store.knowledge?.command;
  const entry = store.open(state);
  const opened = entry ? open(state, entry, before) : quiet(state);
  const followed = command.step(opened.state, hasLostItsValue(state));
  const goesOn = entry !== undefined && followed.events.length === 0;

  machine.apply({
    type: 'rule',
    step: () => (goesOn ? { ...opened, state: followed.state } : followed),
  });
  if (!goesOn && !hasLostItsValue(followed.state)) store.recordCommand(opened.state, followed);
}
