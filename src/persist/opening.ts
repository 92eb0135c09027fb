// Pure rules for what a hook's data makes of the stored run. They apply when the data comes while
// there was none, as after a reload, and when it names another run.

import type { FollowData, UserCommand } from '../machine/command.js';
import { changed, isWaitingForData, type RunId, type State } from '../machine/state.js';
import { emitState, type Step } from '../machine/step.js';
import type { Entry, ReplacedRun } from './entry.js';
import { seriesAfter } from './next-entry.js';
import { openEntry, rollBack } from './steps.js';

/** The outcome of opening a stored run with a hook's data. */
export interface Opening {
  /** The state that the data was applied to. */
  readonly before: State;
  readonly step: Step;
  /** Whether the data changed nothing, so that there is nothing to store. */
  readonly keepsStoredRun: boolean;
}

/** What storage holds, and what this tab knew of it before. */
export interface StoredRun {
  readonly entry: Entry;
  /** The entry that this tab was on before. */
  readonly previous: Entry | undefined;
  /** Whether no tab has given a command or finished the run since then. */
  readonly isUnchanged: boolean;
}

/** Whether this is a hook's data that comes when there was none, or that names another run. */
export function opensRun(command: UserCommand, state: State): boolean {
  if (command.type !== 'followData') return false;
  const { runId } = state.identity;
  return isWaitingForData(state) || (command.runId ?? runId) !== runId;
}

/** Applies the data to the stored run before that is shown, so a run that it replaces emits nothing. */
export function openWithData(state: State, command: FollowData, stored?: StoredRun): Opening {
  const isFromStorage = isWaitingForData(state);
  const alone = command.step(state, isFromStorage);
  if (!stored) return { before: state, step: alone, keepsStoredRun: false };

  const opened = open(state, stored, alone.state);
  const followed = command.step(opened.state, isFromStorage);
  if (followed.events.length === 0) {
    const step = { ...opened, state: followed.state };
    return { before: opened.state, step, keepsStoredRun: true };
  }
  // The opening is not emitted, so a run that goes on has yet to cross the thresholds that it missed.
  const missed = opened.events.find((event) => event.type === 'thresholds');
  const before = changed(opened.state, { lastCheckedTimeLeft: missed?.from ?? 0 });
  return { before, step: command.step(before, isFromStorage), keepsStoredRun: false };
}

function open(state: State, { entry, previous, isUnchanged }: StoredRun, { given }: State): Step {
  const { interruptedRun } = state.identity;
  const own = changed(interruptedRun ? rollBack(state, interruptedRun).state : state, { given });
  // A tab's own run is better than the stored copy, which only the device's clock can age.
  return interruptedRun && isUnchanged ? emitState(own) : openEntry(own, entry, previous);
}

/** Whether a hook with reports leaves one run for another, whose finish it has yet to emit. */
export function movesToUnseenRun(state: State, command: FollowData): boolean {
  const { given, finish } = command.step(state, false).state;
  return given.previous !== state.given.previous && finish !== 'emitted';
}

/** Applies the data as if this hook itself had been on the run that storage remembers. */
export function returnTo(state: State, command: FollowData, previous: ReplacedRun): Step {
  const own = state.given.previous;
  const knowsMore = own?.runId === previous.runId && own.hasFinished;
  const given = knowsMore ? state.given : { ...state.given, previous };
  return command.step(changed(state, { given }), false);
}

/** The series of a `runId` that the shared run has been on and left, since it was on `series`. */
export function passedSeries(
  { dropped }: Entry,
  series: string | undefined,
  runId: RunId,
): string | undefined {
  const since = series && dropped.includes(series) ? dropped.slice(dropped.indexOf(series)) : [];
  return since.map((earlier) => seriesAfter(earlier, runId)).find((next) => dropped.includes(next));
}
