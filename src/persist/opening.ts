// What happens when a timer meets a stored run that it has not been following.

import type { Machine } from '../engine/engine-api.js';
import type { FollowData } from '../machine/command.js';
import { changed, isWaitingForData, type RunId } from '../machine/state.js';
import { withoutEvents } from '../machine/step.js';
import type { EntryStore } from './entry-store.js';
import type { Entry } from './entry.js';
import { openEntry } from './steps.js';

/**
 * For a call of `persist`: opens the stored run, or else stores the timer in its place. `previous` is
 * the entry that an earlier call left this timer on.
 */
export function openOrReplace(
  machine: Machine,
  store: EntryStore,
  runId: RunId | undefined,
  previous: Entry | undefined,
): void {
  if (runId !== undefined) {
    const identity = { ...machine.state.identity, runId };
    machine.apply({
      type: 'applyStep',
      step: (state) => withoutEvents(changed(state, { identity })),
    });
  }
  const { state } = machine;
  const entry = store.open(state);
  // A timer that is waiting for data opens the stored run when the data comes, and not now. A new
  // `runId` replaces the stored run at once all the same.
  const isWaiting = isWaitingForData(state);
  if (entry && (runId === undefined || runId === entry.identity.runId)) {
    if (isWaiting) return;
    machine.apply({ type: 'applyStep', step: () => openEntry(state, entry, previous) });
  } else if (!isWaiting || runId !== undefined) {
    store.writeCommand(state, withoutEvents(state));
  }
}

/**
 * For a hook's data that comes when there was none, or that names another run. The data is applied to
 * the stored run before that is shown, so a run that the data replaces emits nothing.
 */
export function openWithData(machine: Machine, store: EntryStore, command: FollowData): void {
  const { state } = machine;
  const previous = store.position?.command;
  const entry = store.open(state);
  const opened = entry ? openEntry(state, entry, previous) : withoutEvents(state);
  const followed = command.step(opened.state, isWaitingForData(state));
  const keepsStoredRun = entry !== undefined && followed.events.length === 0;

  const step = keepsStoredRun ? { ...opened, state: followed.state } : followed;
  machine.apply({ type: 'applyStep', step: () => step });
  if (!keepsStoredRun && !isWaitingForData(step.state)) store.writeCommand(opened.state, step);
}
