// What `persist`, the hooks and the idle timeout may use of an engine.

import type { Command, InternalCommand, UserCommand } from '../machine/command.js';
import type { State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import type { Clock, WakeableTimer } from './clock.js';

/** An engine, as the modules outside `engine/` see it. */
export interface EngineApi extends WakeableTimer {
  readonly clock: Clock;
  interceptor: Interceptor | undefined;
  /** A suspended timer keeps its time and takes commands, but sets no alarm. */
  isSuspended: boolean;
  /** Returns the state as of now, and emits nothing. */
  read(): State;
  /** Gives a command as a program does: after what is overdue, and through the interceptor. */
  send(command: UserCommand): void;
  /** Lets `work` apply commands that skip the interceptor. Their events follow when it returns. */
  applyDirectly(work: (machine: Machine) => void): void;
}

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
