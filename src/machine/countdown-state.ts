import type { Run } from './state.js';
import { timeLeftOf } from './timeline.js';

/** What a timer shows to the outside. All times are milliseconds. */
export interface CountdownState {
  readonly status: 'idle' | 'running' | 'paused' | 'finished';
  /** Kept while paused; the full duration when idle; 0 when finished; negative in overtime. */
  readonly timeLeft: number;
  /** Running time so far. Pauses do not count. */
  readonly elapsed: number;
  /** The length of this run. */
  readonly duration: number;
  readonly tickInterval: number;
  /** From 0 to 1. Stays 0 for a stopwatch. */
  readonly progress: number;
  /** A command that is waiting for the current interval to end. */
  readonly pending: 'stop' | 'reset' | null;
}

/** The public view of a run. A tick passes its scheduled `elapsed` and `timeLeft`. */
export function toCountdownState(
  run: Run,
  elapsed = run.elapsed,
  timeLeft = timeLeftOf(run, elapsed),
): CountdownState {
  return {
    status: run.status,
    timeLeft,
    elapsed,
    duration: run.duration,
    tickInterval: run.settings.tickInterval,
    progress: progressOf(run, elapsed),
    pending: run.pending,
  };
}

function progressOf({ status, duration, settings }: Run, elapsed: number): number {
  if (duration > 0) return Math.min(elapsed / duration, 1);
  return status === 'finished' || (settings.overtime && status !== 'idle') ? 1 : 0;
}
