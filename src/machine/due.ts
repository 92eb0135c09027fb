// When the machine needs a wake-up.

import type { Command, Halt } from './command.js';
import type { State } from './state.js';
import { latestTickPast, nextEventTime } from './timeline.js';

/** How long a running timer has nothing to do, given the next level of time left to watch for. */
export function timeUntilWake(state: State, level = 0): number {
  return Math.min(nextEventTime(state), state.duration - level) - state.elapsed;
}

/**
 * Whether what has fallen due must be delivered before `command` acts. Without this, a command that
 * beat a late wake-up would swallow the finish of a run that has ended.
 */
export function mustWakeBefore(command: Command, state: State): boolean {
  // A deferred command waits for the tick that is being delivered, or is due at this very moment.
  return (command as Partial<Halt>).deferred
    ? !state.tickedAt && latestTickPast(state) > state.ticks
    : command.type !== 'start' || !!state.pending;
}
