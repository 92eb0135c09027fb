// When the machine needs a wake-up.

import type { Command, Halt } from './command.js';
import { timeLeftOf, type State } from './state.js';
import { EPSILON, hasReached, nextEventTime } from './timeline.js';
import { isAhead } from './watches.js';

/** How long a running timer has nothing to do. Negative when its wake-up is late. */
export function timeUntilWake(state: State): number {
  const watch = state.watches.find((watch) => isAhead(state, watch));
  return Math.min(
    nextEventTime(state) - state.elapsed,
    watch ? timeLeftOf(state) - watch.timeLeft : Infinity,
  );
}

/**
 * Whether something fell due that must be delivered before `command` acts. Without this, a command
 * that beat a late wake-up would swallow the finish of a run that has ended.
 */
export function mustWakeBefore(command: Command, state: State): boolean {
  if (state.status !== 'running' || (command.type === 'start' && !state.pending)) return false;

  const { deferred } = command as Partial<Halt>;
  // A slow tick handler is owed no further tick, only the finish.
  if (state.tickedAt !== null) return !deferred && hasReached(state, state.duration);
  // An event due at this very moment is the one that a deferred command waits for.
  return timeUntilWake(state) < (deferred ? -EPSILON : EPSILON);
}
