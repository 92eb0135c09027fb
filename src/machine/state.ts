import type { CountdownState } from './countdown-state.js';

export const LONGEST_DURATION = Number.MAX_SAFE_INTEGER;

/** The part of the state that does not depend on a clock or on who is listening. */
export interface Run {
  readonly status: CountdownState['status'];
  readonly pending: CountdownState['pending'];
  /** 0 until the timer is configured. */
  readonly tickInterval: number;
  readonly configuredDuration: number;
  /** The length of this run, with any time added. */
  readonly duration: number;
  readonly elapsed: number;
  /** The number of the latest tick that was delivered or skipped. */
  readonly ticks: number;
}

/** One listener's interest in a level of time left. Told apart by identity. */
export interface Watch {
  readonly timeLeft: number;
}

export interface State extends Run {
  /** The clock reading at which `elapsed` was true. */
  readonly readAt: number;
  /** While a tick is with its handlers, the running time at which they got it. */
  readonly deliveringSince: number | null;
  readonly watches: readonly Watch[];
  /** The watches that this run has yet to cross. */
  readonly ahead: readonly Watch[];
}

/** The outcome of one command: the next state, and what listeners are to be told. */
export interface Step {
  readonly state: State;
  /** Every event implies a new value on `state$`. */
  readonly event: 'change' | 'tick' | 'finish' | 'dispose' | null;
  /** The time left at the event. For a tick, its scheduled value. */
  readonly timeLeft: number;
  readonly crossed: readonly Watch[];
}

const NONE: readonly Watch[] = [];

export function step(
  state: State,
  event: Step['event'] = null,
  timeLeft = timeLeftOf(state),
): Step {
  return { state, event, timeLeft, crossed: NONE };
}

export const UNCONFIGURED: State = {
  status: 'idle',
  pending: null,
  tickInterval: 0,
  configuredDuration: 0,
  duration: 0,
  elapsed: 0,
  ticks: 0,
  readAt: 0,
  deliveringSince: null,
  watches: NONE,
  ahead: NONE,
};

export function timeLeftOf({ duration, elapsed }: Run): number {
  return duration - elapsed;
}

export function isActive({ status }: Run): boolean {
  return status === 'running' || status === 'paused';
}

/** The state at the top of a run. */
export function rewind(state: State, status: 'idle' | 'running'): State {
  return {
    ...state,
    status,
    pending: null,
    duration: state.configuredDuration,
    elapsed: 0,
    ticks: 0,
    deliveringSince: null,
    ahead: NONE,
  };
}
