// How each public stream derives from the states that `scan` yields.

import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { hasCrossed } from '../machine/levels.js';
import { tickTime } from '../machine/timeline.js';
import type { Select } from './listeners.js';

export const selectTick: Select<number> = (state, subscriber) => {
  if (state.event === 'tick') subscriber.next(state.tickValue);
};

export const selectFinish: Select<void> = (state, subscriber) => {
  if (state.event === 'finish') subscriber.next();
};

export const selectCrossing: Select<void> = (state, subscriber, level) => {
  if (hasCrossed(state, level)) subscriber.next();
};

/** At a tick it shows the scheduled time, however late the tick came. */
export const selectState: Select<CountdownState> = (state, subscriber) => {
  if (!state.event) return;
  const atTick = state.event === 'tick' && state.status === 'running';
  subscriber.next(toCountdownState(state, atTick ? tickTime(state, state.ticks) : state.elapsed));
};
