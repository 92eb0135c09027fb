// The fall in the time left, from which `whenTimeLeft` derives.

import { timeLeftOf, type Draft, type State } from './state.js';
import { EPSILON } from './timeline.js';

/** Reports the fall since the last report. Successive falls leave no gap and do not overlap. */
export function reportFall(state: Draft): void {
  state.fellFrom = state.fellTo;
  state.fellTo = timeLeftOf(state);
}

export function isAhead(state: State, level: number): boolean {
  return level < state.fellTo - EPSILON;
}

export function hasCrossed(state: State, level: number): boolean {
  return level < state.fellFrom - EPSILON && !isAhead(state, level);
}
