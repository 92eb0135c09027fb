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

export interface State extends Run {
  /** The clock reading at which `elapsed` was true. */
  readonly now: number;
  /** While a tick is with its handlers, the running time at which they got it; otherwise 0. */
  readonly tickedAt: number;
  /** The time left as of the latest reported fall. */
  readonly fellTo: number;

  /** What the latest command gave rise to. Every event implies a new value on `state$`. */
  readonly event: 'change' | 'tick' | 'finish' | null;
  /** For a tick, its scheduled time left. */
  readonly tickValue: number;
  /** Where the fall that this command reports began; 0 if it reports none. */
  readonly fellFrom: number;
}

/** The next state while the rules are at work on it. It never leaves `transition` as such. */
export type Draft = { -readonly [Key in keyof State]: State[Key] };

export const UNCONFIGURED: State = {
  status: 'idle',
  pending: null,
  tickInterval: 0,
  configuredDuration: 0,
  duration: 0,
  elapsed: 0,
  ticks: 0,
  now: 0,
  tickedAt: 0,
  fellTo: 0,
  event: 'change',
  tickValue: 0,
  fellFrom: 0,
};

/** A copy with no event. Spelled out, since a spread here costs more than all the rest of a tick. */
export function draftOf(state: State): Draft {
  return {
    status: state.status,
    pending: state.pending,
    tickInterval: state.tickInterval,
    configuredDuration: state.configuredDuration,
    duration: state.duration,
    elapsed: state.elapsed,
    ticks: state.ticks,
    now: state.now,
    tickedAt: state.tickedAt,
    fellTo: state.fellTo,
    event: null,
    tickValue: 0,
    fellFrom: 0,
  };
}

export function timeLeftOf(run: Run): number {
  return run.duration - run.elapsed;
}

export function isActive(run: Run): boolean {
  return run.status === 'running' || run.status === 'paused';
}
