import { timeLeftOf, type Draft, type State, type Watch } from './state.js';
import { EPSILON } from './timeline.js';

export function isAhead(state: State, watch: Watch): boolean {
  return watch.timeLeft < state.watchedTo - EPSILON;
}

/** Notes the watches that the time left has fallen to since they were last looked at. */
export function crossWatches(state: Draft): void {
  const ahead = state.watches.length ? state.watches.filter((w) => isAhead(state, w)) : undefined;
  state.watchedTo = timeLeftOf(state);
  if (ahead) state.crossed = ahead.filter((watch) => !isAhead(state, watch));
}
