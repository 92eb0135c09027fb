import { toCountdownState, type CountdownState } from './countdown-state.js';
import { isInDoubt } from './server-time.js';
import { changed, type State } from './state.js';
import { timeLeftOf } from './timeline.js';

export interface Shown {
  readonly type: 'state';
  readonly state: CountdownState;
}

/** The time left has moved, and has crossed every level below `from` and down to `to`. */
export interface Fall {
  readonly type: 'fall';
  readonly from: number;
  readonly to: number;
}

export interface Tick {
  readonly type: 'tick';
  readonly timeLeft: number;
}

export interface Finish {
  readonly type: 'finish';
}

export type TimerEvent = Shown | Fall | Tick | Finish;

/** The next state and, apart from it, what happened: one moment's events in delivery order. */
export interface Step {
  readonly state: State;
  readonly events: readonly TimerEvent[];
}

/** A step that nobody hears of. */
export function quiet(state: State): Step {
  return { state, events: [] };
}

/**
 * Each fall begins where the last one ended, so no level is missed or crossed twice. While the time
 * is in doubt, the levels stay ahead.
 */
export function fallOf(state: State): Fall {
  const from = state.levelsBelow;
  const timeLeft = timeLeftOf(state);
  return { type: 'fall', from, to: isInDoubt(state) ? Math.max(from, timeLeft) : timeLeft };
}

/** A step that only those who watch a level hear of. */
export function reportFall(state: State): Step {
  const fall = fallOf(state);
  return { state: changed(state, { levelsBelow: fall.to }), events: [fall] };
}

/** A step that shows the state as it now is, followed by any other events of that moment. */
export function announce(state: State, fall = fallOf(state), ...others: TimerEvent[]): Step {
  const shown = Math.max(state.elapsed, state.furthestShown);
  return {
    state: changed(state, { furthestShown: shown, levelsBelow: fall.to, isOutdated: false }),
    events: [{ type: 'state', state: toCountdownState(state, shown) }, fall, ...others],
  };
}
