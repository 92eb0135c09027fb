import type { CountdownState } from './countdown-state.js';

/** The part of the state that does not depend on a clock or on who is listening. */
export interface Run {
  readonly status: CountdownState['status'];
  readonly pending: CountdownState['pending'];
  /** 0 until the timer is configured. */
  readonly tickInterval: number;
  readonly configuredDuration: number;
  readonly duration: number;
  readonly elapsed: number;
  /** The number of the latest tick that was delivered or skipped. */
  readonly ticks: number;
}

export interface State extends Run {
  /** The clock reading at which `elapsed` was true. */
  readonly readAt: number;
  /** While a tick is with its handlers, the running time at which they got it. */
  readonly deliveringSince: number | null;
}

/** The outcome of one command: the next state, and what listeners are to be told. */
export interface Step {
  readonly state: State;
  /** Every event implies a new value on `state$`. */
  readonly event: 'change' | 'tick' | 'finish' | 'dispose' | null;
  /** The time left at the event. For a tick, its scheduled value. */
  readonly timeLeft: number;
}

export function step(
  state: State,
  event: Step['event'] = null,
  timeLeft = state.duration - state.elapsed,
): Step {
  return { state, event, timeLeft };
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
};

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
  };
}
