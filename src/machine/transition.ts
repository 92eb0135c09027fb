import type { Command, Halt, StampedCommand } from './command.js';
import { advance, endDelivery, finish, haltAtTick, wake } from './passing-time.js';
import {
  isActive,
  LONGEST_DURATION,
  rewind,
  step,
  timeLeftOf,
  type Run,
  type State,
  type Step,
} from './state.js';
import { hasReached, latestTickDue, latestTickPast } from './timeline.js';
import { addWatch, below, crossWatches, removeWatch } from './watches.js';

/** The timer's rules, as a pure reducer. It never throws: a throw would end the `scan` it runs in. */
export function transition(previous: Step, { command, now }: StampedCommand): Step {
  const state = advance(previous.state, now);
  const next = apply(state, command);
  // A command that tells nobody anything, such as a reading, leaves crossings to the next wake-up.
  return next.event || command.type === 'wake' ? crossWatches(state, next) : next;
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
    case 'restart':
      return change(rewind(state, 'running'));
    case 'stop':
    case 'reset':
      return halt(state, command);
    case 'addTime':
      return addTime(state, command.ms);
    case 'restore':
      return change(restore(state, command.run, command.away));
    case 'watch':
      return step(addWatch(state, command.watch));
    case 'unwatch':
      return step(removeWatch(state, command.watch));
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

function addTime(state: State, ms: number): Step {
  if (!isActive(state) || !ms || state.duration === Infinity) return step(state);
  const duration = Math.min(Math.max(state.duration + ms, state.elapsed), LONGEST_DURATION);
  const next = { ...state, duration };
  return hasReached(next, duration) ? finish(next) : change(next);
}

/** Takes over a run that was left `away` milliseconds ago. */
function restore(state: State, run: Run, away: number): State {
  const ahead = below(timeLeftOf(run), state.watches);
  const loaded = { ...state, ...run, ahead, deliveringSince: null };
  if (away <= 0) return loaded;

  const caughtUp = advance({ ...loaded, readAt: state.readAt - away }, state.readAt);
  // The ticks of the absence are gone. A finish waits for a wake-up, so that there is time to listen.
  const { state: woken, event } = wake(caughtUp);
  return event === 'finish' ? caughtUp : { ...woken, deliveringSince: null };
}

function change(state: State): Step {
  return step(state, 'change');
}
