import { advance } from './advance.js';
import type { Command, StampedCommand } from './command.js';
import { freshRun } from './positions.js';
import { isUnderWay, type State } from './state.js';
import { emitThresholds, withoutEvents, type Step } from './step.js';
import { addTime, restart, restore, seek, set, start, stopOrReset } from './user-commands.js';
import { catchUp, wake } from './wake.js';

/**
 * Every rule of the timer, as one pure function: time passes, and then the command is applied. It
 * never throws, since a throw would end the `scan` that it runs in.
 */
export function transition(state: State, stamped: StampedCommand): Step {
  return applyCommand(advance(state, stamped), stamped.command);
}

/** Applies a command at the state's own reading of the clock. */
export function applyCommand(state: State, command: Command): Step {
  switch (command.type) {
    case 'configure':
    case 'set':
      return set(state, command.settings);
    case 'start':
      return start(state);
    case 'restart':
      return restart(state);
    case 'stop':
    case 'reset':
      return stopOrReset(state, command);
    case 'addTime':
      return addTime(state, command.ms);
    case 'seek':
      return seek(state, command.elapsed);
    case 'restore':
      return restore(state, command.run, command.savedAt);
    case 'followData':
      return command.step(state, false);
    case 'sync':
    case 'applyStep':
      return command.step(state);

    case 'wake':
      return wake(state);
    case 'catchUp':
      return catchUp(state, command.before);
    case 'handlersReturned':
      return state.handlersCalledAt === null ? withoutEvents(state) : wake(state);
    case 'checkThresholds':
      return emitThresholds(state);

    case 'read':
      return withoutEvents(state);
    case 'dispose':
      return withoutEvents(isUnderWay(state) ? freshRun(state, 'idle') : state);
  }
}
