import { advance } from './clock-moves.js';
import type { Command, StampedCommand } from './command.js';
import { halt, restart, set, start } from './controls.js';
import { addTime, restore, seek } from './moves.js';
import { catchUp, wake } from './passing-time.js';
import { atTop } from './places.js';
import { isActive, type State } from './state.js';
import { quiet, reportFall, type Step } from './step.js';

/**
 * Every rule of the timer, as one pure function: time passes, and then the command acts. It never
 * throws, since a throw would end the `scan` that it runs in.
 */
export function transition(state: State, stamped: StampedCommand): Step {
  return act(advance(state, stamped), stamped.command);
}

export function act(state: State, command: Command): Step {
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
      return halt(state, command);
    case 'addTime':
      return addTime(state, command.ms);
    case 'seek':
      return seek(state, command.elapsed);
    case 'restore':
      return restore(state, command.run, command.savedAt);
    case 'follow':
      return command.step(state, false);

    case 'wake':
      return wake(state);
    case 'catchUp':
      return catchUp(state, command.before);
    case 'handled':
      return state.handlingSince === null ? quiet(state) : wake(state);
    case 'watch':
      return reportFall(state);

    case 'rule':
      return command.step(state);
    case 'read':
      return quiet(state);
    case 'dispose':
      return quiet(isActive(state) ? atTop(state, 'idle') : state);
  }
}
