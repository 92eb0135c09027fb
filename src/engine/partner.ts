// The one seam through which `persist` takes part in running a timer.

import type { Command, Prompt, UserCommand } from '../machine/command.js';
import type { State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import type { Clock } from './clock.js';

/** What the engine asks of whoever shares its timer. */
export interface Partner {
  /** Gets each command and prompt in the machine's place, to apply it, hold it back or note it. */
  intercept(command: UserCommand | Prompt): void;
  /** Gives how long the alarm should wait, when the timer itself would wait `timeUntilWake`. */
  adjustWait(timeUntilWake: number): number;
}

/** What a partner may use of the engine. */
export interface SharedEngine {
  readonly clock: Clock;
  readonly state: State;
  partner: Partner | undefined;
  read(): State;
  send(command: UserCommand): void;
  /** Past the partner, and only within `intercept` or `inOneGo`. */
  apply(command: Command): Step;
  /** Delivers what `work` applied only once it has returned. */
  inOneGo(work: () => void): void;
  /** The highest watched level below this time left. */
  nextLevel(timeLeft: number): number | undefined;
}
