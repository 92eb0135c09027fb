/** What a timer shows to the outside. All times are milliseconds. */
export interface CountdownState {
  readonly status: 'idle' | 'running' | 'paused' | 'finished';
  /** Kept while paused; the full duration when idle; 0 when finished. */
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

export function toCountdownState(
  run: Omit<CountdownState, 'timeLeft' | 'progress'>,
  elapsed: number,
): CountdownState {
  return {
    status: run.status,
    timeLeft: run.duration - elapsed,
    elapsed,
    duration: run.duration,
    tickInterval: run.tickInterval,
    // An empty run would make it 0 / 0.
    progress: run.status === 'finished' ? 1 : elapsed && elapsed / run.duration,
    pending: run.pending,
  };
}
