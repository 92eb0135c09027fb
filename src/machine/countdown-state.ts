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
  { status, duration, tickInterval, pending }: Omit<CountdownState, 'timeLeft' | 'progress'>,
  elapsed: number,
): CountdownState {
  const progress = status === 'finished' ? 1 : elapsed && elapsed / duration;
  const timeLeft = duration - elapsed;
  return { status, timeLeft, elapsed, duration, tickInterval, progress, pending };
}
