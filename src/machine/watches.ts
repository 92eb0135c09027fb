// The levels of time left that listeners have asked to hear about.

import { timeLeftOf, type State, type Step, type Watch } from './state.js';
import { EPSILON } from './timeline.js';

export function addWatch(state: State, watch: Watch): State {
  return {
    ...state,
    watches: [...state.watches, watch],
    ahead: [...state.ahead, ...below(timeLeftOf(state), [watch])],
  };
}

export function removeWatch(state: State, watch: Watch): State {
  const others = (watches: readonly Watch[]) => watches.filter((other) => other !== watch);
  return { ...state, watches: others(state.watches), ahead: others(state.ahead) };
}

/** Adds to a step the watches that it crossed, highest first, and works out which now lie ahead. */
export function crossWatches(before: State, step: Step): Step {
  const { state, event, timeLeft } = step;
  if (!state.watches.length) return step;

  // A tick or finish may have brought on a reset, and still crosses what lay ahead of the old run.
  const candidates = event === 'tick' || event === 'finish' ? before.ahead : state.ahead;
  // A late tick shows more time than is left, so it must not put a watch back in play.
  const ahead = below(timeLeft, event === 'tick' ? candidates : state.watches);
  const crossed = candidates
    .filter((watch) => !ahead.includes(watch))
    .sort((a, b) => b.timeLeft - a.timeLeft);
  return { ...step, state: { ...state, ahead }, crossed };
}

export function below(timeLeft: number, watches: readonly Watch[]): Watch[] {
  return watches.filter((watch) => watch.timeLeft < timeLeft - EPSILON);
}
