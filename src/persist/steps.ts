// What sharing adds to the timer's state machine. Like the rest of it, these steps are pure.

import { advance } from '../machine/clock-moves.js';
import type { UserCommand } from '../machine/command.js';
import { halt } from '../machine/controls.js';
import { restore } from '../machine/moves.js';
import { isConfigured } from '../machine/settings.js';
import { changed, isActive, type State } from '../machine/state.js';
import { quiet, type Step } from '../machine/step.js';
import { isFinishDue } from '../machine/timeline.js';
import { act } from '../machine/transition.js';
import type { Entry } from './entry.js';
import type { Adoption } from './news.js';
import { riseIdOf } from './next-entry.js';

/** Opens a stored run. A timer that was on it `before` has heard some of its levels already. */
export function open(state: State, entry: Entry, before: Entry | undefined): Step {
  const step = restored(state, entry);
  const isKnown = before !== undefined && riseIdOf(before) === riseIdOf(entry);
  return isKnown ? fallingFrom(step, () => notYetHeard(state, entry)) : step;
}

/** Takes on what another tab stored, with the levels and the finish that this tab owes. */
export function adopt(state: State, { entry, after, givesFinish }: Adoption): Step {
  if (!isConfigured(entry.run.settings)) {
    // A new run has been named, by a timer that has no settings yet.
    return halt(changed(state, { origin: entry.origin }), { type: 'reset', deferred: false });
  }
  const own = entry.origin.runId === after.origin.runId ? notYetHeard(state, entry) : 0;
  const hasRisen = riseIdOf(entry) !== riseIdOf(after);
  const step = fallingFrom(restored(state, entry), (saved) =>
    hasRisen ? Math.max(saved, own, entry.rise?.timeLeft ?? 0) : own,
  );
  return givesFinish ? { ...step, events: [...step.events, { type: 'finish' }] } : step;
}

/** Shows a command while the tab waits for news. It warns of nothing. */
export function preview(state: State, command: UserCommand): Step {
  const step = overlookingEnd(state, command);
  return { ...step, events: step.events.filter(({ type }) => type === 'state') };
}

/**
 * Gives a command in a tab that cannot wait to learn whether its end is real. One that would keep
 * the run from ending is dropped, so that the next tab to look gives the finish.
 */
export function inHaste(state: State, command: UserCommand): Step {
  const hasEnded = isFinishDue(state) && !state.settings.overtime;
  const needsRun = command.type === 'stop' || command.type === 'addTime';
  return hasEnded && needsRun ? quiet(state) : overlookingEnd(state, command);
}

/** Undoes the previews, and counts the time since. */
export function rollBack(present: State, before: State): Step {
  const state = advance(before, present);
  return quiet(changed(state, { handlingSince: null }));
}

function overlookingEnd(state: State, command: UserCommand): Step {
  if (!isFinishDue(state)) return act(state, command);
  const step = act(changed(state, { finish: 'given' }), command);
  const isStillDue = step.state.finish === 'given' && isActive(step.state);
  return isStillDue ? { ...step, state: changed(step.state, { finish: 'ahead' }) } : step;
}

function restored(state: State, { run, savedAt, origin }: Entry): Step {
  const step = restore(state, run, savedAt);
  return { ...step, state: changed(step.state, { origin }) };
}

/** The time left below which this tab has heard no level. A shorter fresh run is no fall. */
function notYetHeard(state: State, { run }: Entry): number {
  const top = Math.max(run.duration, run.settings.duration);
  return isActive(state) && run.status !== 'idle' ? Math.min(state.levelsBelow, top) : 0;
}

function fallingFrom({ state, events }: Step, from: (saved: number) => number): Step {
  return {
    state,
    events: events.map((event) =>
      event.type === 'fall' ? { ...event, from: from(event.from) } : event,
    ),
  };
}
