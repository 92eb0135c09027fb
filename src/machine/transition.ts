import type { Command, Halt, StampedCommand } from './command.js';
import { advance, endDelivery, finish, haltAtTick, wake } from './passing-time.js';
import { isActive, rewind, step, type State, type Step } from './state.js';
import { hasReached, latestTickDue, latestTickPast } from './timeline.js';

/** The timer's rules, as a pure reducer. It never throws: a throw would end the `scan` it runs in. */
export function transition(previous: Step, { command, now }: StampedCommand): Step {
  return apply(advance(previous.state, now), command);
}

function apply(state: State, command: Command): Step {
  switch (command.type) {
    case 'read':
      return step(state);
    case 'wake':
      return wake(state);
    case 'delivered':
      return endDelivery(state);
    case 'configure': {
      const { tickInterval, duration } = command;
      return change(rewind({ ...state, tickInterval, configuredDuration: duration }, 'idle'));
    }
    case 'start':
      return start(state);
    case 'stop':
    case 'reset':
      return halt(state, command);
    case 'dispose':
      return step(isActive(state) ? rewind(state, 'idle') : state, 'dispose');
  }
}

function start(state: State): Step {
  if (!isActive(state) || state.pending === 'reset') return change(rewind(state, 'running'));
  if (state.status === 'running' && !state.pending) return step(state);
  return change({ ...state, status: 'running', pending: null });
}

function halt(state: State, { type, deferred }: Halt): Step {
  if (state.status !== 'running') {
    return type === 'reset' && state.status !== 'idle'
      ? change(rewind(state, 'idle'))
      : step(state);
  }

  // A reset includes a stop, so a stop never takes the place of one.
  const wish = state.pending === 'reset' ? 'reset' : type;
  if (deferred) {
    if (state.deliveringSince !== null) return change(haltAtTick(state, wish));
    if (state.pending === wish) return step(state);
    return change({ ...state, pending: wish, ticks: latestTickPast(state) });
  }
  if (wish === 'reset') return change(rewind(state, 'idle'));
  if (hasReached(state, state.duration)) return finish(state);
  return change({ ...state, status: 'paused', pending: null, ticks: latestTickDue(state) });
}

function change(state: State): Step {
  return step(state, 'change');
}
