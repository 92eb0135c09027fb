// What happens when a timer meets a stored run that it has not been following.

import type { Machine } from '../engine/engine-api.js';
import type { FollowData } from '../machine/command.js';
import { isInFirstWait } from '../machine/server-time.js';
import { changed, isWaitingForData, type RunId, type State } from '../machine/state.js';
import { withoutEvents, type Step } from '../machine/step.js';
import type { EntryStore } from './entry-store.js';
import type { Entry } from './entry.js';
import { emitsFinish, seriesAfter } from './next-entry.js';
import { openEntry, rollBack } from './steps.js';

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
    machine.apply({ type: 'applyStep', step: (now) => openEntry(now, entry, previous) });
  } else if (!isWaiting || runId !== undefined) {
    store.writeCommand(state, withoutEvents(state));
  }
}

/**
 * For a hook's data that comes when there was none, or that names another run. The data is applied to
 * the stored run before that is shown, so a run that the data replaces emits nothing. Returns the new
 * entry, if the data has finished the run.
 */
export function openWithData(
  machine: Machine,
  store: EntryStore,
  command: FollowData,
): Entry | undefined {
  const previous = store.position?.command;
  const entry = store.open(machine.state);
  const outcomeFor = (state: State) => applyDataToEntry(state, command, entry, previous);

  const { before, step, keepsStoredRun } = outcomeFor(machine.state);
  machine.apply({ type: 'applyStep', step: (state) => outcomeFor(state).step });
  if (isWaitingForData(step.state) || (keepsStoredRun && !mayHaveHadEffect(step.state)))
    return undefined;
  const written = store.writeCommand(before, step);
  return emitsFinish(step) ? written : undefined;
}

function applyDataToEntry(
  state: State,
  command: FollowData,
  entry: Entry | undefined,
  previous: Entry | undefined,
): { before: State; step: Step; keepsStoredRun: boolean } {
  const isFromStorage = isWaitingForData(state);
  if (!entry)
    return { before: state, step: command.step(state, isFromStorage), keepsStoredRun: false };

  const { interruptedRun } = state.identity;
  const own = interruptedRun ? rollBack(state, interruptedRun).state : state;
  const opened = openEntry(own, entry, previous);
  const followed = command.step(opened.state, isFromStorage);
  if (followed.events.length === 0) {
    return {
      before: opened.state,
      step: { ...opened, state: followed.state },
      keepsStoredRun: true,
    };
  }
  // The opening is not emitted, so a run that goes on has yet to cross the thresholds that it missed.
  const missed = opened.events.find((event) => event.type === 'thresholds');
  const before = changed(opened.state, { lastReportedTimeLeft: missed?.from ?? 0 });
  return { before, step: command.step(before, isFromStorage), keepsStoredRun: false };
}

/**
 * Whether a command that changed nothing may turn out to have begun a run. That depends on whether a
 * finished deadline is past, which only the server's first answer will show.
 */
export function mayHaveHadEffect(state: State): boolean {
  return state.finish === 'emitted' && isInFirstWait(state);
}

/**
 * The series of a `runId` that the shared run has already been on and left, since it was on `series`.
 * A tab whose data is behind the other tabs' passes through such runs, and must not begin them again.
 */
export function passedSeries({ dropped }: Entry, series: string, runId: RunId): string | undefined {
  const since = dropped.includes(series) ? dropped.slice(dropped.indexOf(series)) : [];
  return since.map((earlier) => seriesAfter(earlier, runId)).find((next) => dropped.includes(next));
}
