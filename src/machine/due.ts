// When the machine needs a wake-up.

import type { Command } from './command.js';
import type { State } from './state.js';
import { EPSILON, hasReached, nextEventTime } from './timeline.js';

/** How long a running timer has nothing to do. Negative when its wake-up is late. */
export function timeUntilWake(state: State): number {
  let time = nextEventTime(state);
  for (const { timeLeft } of state.ahead) time = Math.min(time, state.duration - timeLeft);
  return time - state.elapsed;
}

/**
 * Whether something fell due that must be delivered before `command` acts. Without this, a command
 * that beat a late wake-up would swallow the finish of a run that has ended.
 */
export function mustWakeBefore(command: Command, state: State): boolean {
  if (state.status !== 'running' || (command.type === 'start' && !state.pending)) return false;

  const deferred = 'deferred' in command && command.deferred;
  // A slow tick handler is owed no further tick, only the finish.
  if (state.deliveringSince !== null) return !deferred && hasReached(state, state.duration);
  // An event due at this very moment is the one that a deferred command waits for.
  return timeUntilWake(state) < (deferred ? -EPSILON : EPSILON);
}
