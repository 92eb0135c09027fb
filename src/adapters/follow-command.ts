// Carries out what `follow` decides, as one command. Storage is then written once, and the decision
// is made after any news from other tabs has come.

import type { Follow } from '../machine/command.js';
import { set, start } from '../machine/controls.js';
import { UNKNOWN_VALUE } from '../machine/origin.js';
import { atTop, movedTo } from '../machine/places.js';
import { changed, INITIAL, type State } from '../machine/state.js';
import { announce, quiet, type Step } from '../machine/step.js';
import { valueOf } from './data.js';
import { finishedDeadline, follow, newRunId, type Action, type Change } from './follow.js';

export function followCommand(change: Change): Follow {
  const then = (step: Step, action: Action): Step => {
    const { state, events } = ACTIONS[action](step.state, change);
    return { state, events: [...step.events, ...events] };
  };
  return {
    type: 'follow',
    runId: newRunId(change),
    step: (state, isReopened) => follow(change, state, isReopened).reduce(then, quiet(state)),
  };
}

/** Idle, with no settings. It remembers only what a value that comes back will be judged by. */
export function forget(state: State): Step {
  const origin = { ...state.origin, value: UNKNOWN_VALUE, finishedUntil: finishedDeadline(state) };
  return announce(changed(blank(state), { origin }));
}

/** A new timer's state, at the same reading of the clock. */
export function blank({ now, date, server }: State): State {
  return changed(INITIAL, { now, date, server });
}

const ACTIONS: Record<Action, (state: State, change: Change) => Step> = {
  forget,
  start,

  /** The run goes on, as that of the new data. */
  keep: (state, change) => quiet(begunBy(change, state, finishedDeadline(state))),

  set(state, change) {
    const step = set(begunBy(change, state, null), change.now.settings);
    // Storage must learn of a new `runId`, even though an idle timer looks as it did.
    return step.events.length > 0 ? step : announce(step.state);
  },

  /** The run keeps its place. A stopwatch has no end to line up with. */
  setTicking(state, { now: { settings } }) {
    const align = state.duration === Infinity ? 'start' : settings.align;
    const ticking = { ...state.settings, tickInterval: settings.tickInterval, align };
    return announce(movedTo(state.elapsed, changed(state, { settings: ticking })));
  },

  /** Moves to a past deadline whose finish counts as given. */
  passEnd(state, change) {
    const { settings } = change.now;
    const restated = begunBy(change, state, finishedDeadline(state));
    if (state.status === 'finished' && !settings.overtime) {
      return quiet(changed(restated, { settings: { ...state.settings, until: settings.until } }));
    }
    const top = atTop(changed(restated, { settings }), 'running');
    const status = settings.overtime ? 'running' : 'finished';
    return announce(changed(top, { status, finish: 'given' }));
  },
};

function begunBy(change: Change, state: State, finishedUntil: number | null): State {
  const runId = newRunId(change) ?? state.origin.runId;
  return changed(state, { origin: { runId, value: valueOf(change.now.settings), finishedUntil } });
}
