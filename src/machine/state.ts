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

/** One listener's interest in a level of time left. The machine only carries `notify`. */
export interface Watch {
  readonly timeLeft: number;
  readonly notify: () => void;
}

export interface State extends Run {
  /** The clock reading at which `elapsed` was true. */
  readonly now: number;
  /** While a tick is with its handlers, the running time at which they got it. */
  readonly tickedAt: number | null;
  /** Highest first. */
  readonly watches: readonly Watch[];
  /** The time left when the watches were last looked at. Those below it are yet to be crossed. */
  readonly watchedTo: number;

  /** What the latest command gave rise to. Every event implies a new value on `state$`. */
  readonly event: 'change' | 'tick' | 'finish' | null;
  /** For a tick, its scheduled time left. */
  readonly tickValue: number;
  readonly crossed: readonly Watch[];
}

/** The next state while the rules are at work on it. It never leaves `transition` as such. */
export type Draft = { -readonly [Key in keyof State]: State[Key] };

const NONE: readonly Watch[] = [];

export const UNCONFIGURED: State = {
  status: 'idle',
  pending: null,
  tickInterval: 0,
  configuredDuration: 0,
  duration: 0,
  elapsed: 0,
  ticks: 0,
  now: 0,
  tickedAt: null,
  watches: NONE,
  watchedTo: 0,
  event: null,
  tickValue: 0,
  crossed: NONE,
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
    watches: state.watches,
    watchedTo: state.watchedTo,
    event: null,
    tickValue: 0,
    crossed: NONE,
  };
}

export function timeLeftOf(run: Run): number {
  return run.duration - run.elapsed;
}

export function isActive(run: Run): boolean {
  return run.status === 'running' || run.status === 'paused';
}
