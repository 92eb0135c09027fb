import { advance } from './clock-moves.js';
import type { Command, StampedCommand } from './command.js';
import { halt, restart, set, start } from './controls.js';
import { addTime, restore, seek } from './moves.js';
import { catchUp, wake } from './passing-time.js';
import { atTop } from './places.js';
import { changed, isActive, type State } from './state.js';
import { announce, quiet, reportFall, type Step } from './step.js';
import { isFinishDue } from './timeline.js';

/**
 * Every rule of the timer, as one pure function: time passes, and then the command acts. It never
 * throws, since a throw would end the `scan` that it runs in.
 */
export function transition(before: State, stamped: StampedCommand): Step {
  const { command, now, fromHandler } = stamped;
  const hasLeftHandlers = !fromHandler && before.handlingSince !== null;
  const present = hasLeftHandlers ? changed(before, { handlingSince: null }) : before;
  const state = advance(present, now - before.now, stamped);
  // A deadline that the clock has put off would otherwise look near until its next tick.
  const isPutOff = command.type === 'wake' && state.duration > before.duration;
  return isPutOff && !isFinishDue(state) ? announce(state) : act(state, command);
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
