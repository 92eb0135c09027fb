import type { Command, InternalCommand, UserCommand } from '../machine/command.js';
import type { State } from '../machine/state.js';
import type { Step } from '../machine/step.js';

/** The state machine, for the length of one call. The clock has just been read, and stands still. */
export interface Machine {
  readonly state: State;
  apply(command: Command): Step;
  /** The highest threshold below this time left that has a subscriber. */
  nextThreshold(timeLeft: number): number | undefined;
}

/** Stands between an engine and its machine. `persist` is the only one. */
export interface Interceptor {
  /** Receives each command in the machine's place, and applies it, stores it or delays it. */
  intercept(command: UserCommand | InternalCommand, machine: Machine): void;
  /** Returns how long the alarm should wait, when the timer itself would wait `timeUntilWake`. */
  adjustWait(timeUntilWake: number, machine: Machine): number;
}
