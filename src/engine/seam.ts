// All that `persist` and the adapters may use of an engine.

import type { Command, Prompt, UserCommand } from '../machine/command.js';
import type { State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import type { Clock } from './clock.js';

export interface Seam {
  readonly clock: Clock;
  interceptor: Interceptor | undefined;
  /** A suspended timer keeps its time and takes commands, but holds no wait. */
  isSuspended: boolean;
  /** Gives the state as of now, and tells nobody. */
  read(): State;
  /** Gives a command as a program does: after what is overdue, and by way of the interceptor. */
  send(command: UserCommand | { readonly type: 'wake' }): void;
  /** Gives commands past the interceptor. What they raise is delivered when `work` has returned. */
  bypass(work: (machine: Machine) => void): void;
}

/** The state machine, for the length of one call. The clock has just been read, and stands still. */
export interface Machine {
  readonly state: State;
  apply(command: Command): Step;
  /** The highest watched level below this time left. */
  nextLevel(timeLeft: number): number | undefined;
}

export interface Interceptor {
  /** Gets each command and prompt in the machine's place, to apply it, hold it back or note it. */
  intercept(command: UserCommand | Prompt, machine: Machine): void;
  /** Gives how long the alarm should wait, when the timer itself would wait `timeUntilWake`. */
  adjustWait(timeUntilWake: number, machine: Machine): number;
}
