import type { Command, Halt, StampedCommand } from './command.js';
import { reportFall } from './levels.js';
import { finishIfOver, halt, pass, rewind, wake } from './passing-time.js';
import {
  draftOf,
  isActive,
  LONGEST_DURATION,
  timeLeftOf,
  type Draft,
  type Run,
  type State,
} from './state.js';
import { hasReached, latestTickPast, tickTime } from './timeline.js';

/**
 * The timer's rules, as a pure reducer: they work on a copy of the state. It never throws, since a
 * throw would end the `scan` that it runs in.
 */
export function transition(previous: State, { command, now, nested }: StampedCommand): State {
  const state = draftOf(previous);
  pass(state, now - state.now);
  state.now = now;
  if (!nested) state.tickedAt = 0;
  apply(state, command);
  return state;
}

function apply(state: Draft, command: Command): void {
  switch (command.type) {
    case 'wake':
      return wake(state);
    case 'configure':
      state.tickInterval = command.tickInterval;
      state.configuredDuration = command.duration;
      return begin(state, 'idle');
    case 'start':
      return start(state);
    case 'restart':
      return begin(state, 'running');
    case 'stop':
    case 'reset':
      return stopOrReset(state, command);
    case 'addTime':
      return addTime(state, command.ms);
    case 'restore':
      return restore(state, command.run, command.away);
    case 'watch':
      return reportFall(state);
  }
}

function start(state: Draft): void {
  if (!isActive(state) || state.pending === 'reset') return begin(state, 'running');
  if (state.status === 'running' && !state.pending) return;
  state.status = 'running';
  state.pending = null;
  announce(state);
}

function stopOrReset(state: Draft, { type, deferred }: Halt): void {
  if (state.status !== 'running') {
    if (type === 'reset' && state.status !== 'idle') begin(state, 'idle');
    return;
  }

  // A reset includes a stop, so a stop never takes the place of one.
  const wish = state.pending === 'reset' ? 'reset' : type;
  // During a tick's delivery the interval has just ended, so there is nothing to wait for.
  if (deferred && !state.tickedAt) {
    if (state.pending === wish) return;
    state.pending = wish;
    state.ticks = latestTickPast(state);
  } else if (wish === 'reset') {
    return begin(state, 'idle');
  } else {
    if (!deferred && finishIfOver(state)) return;
    halt(state, deferred ? tickTime(state, state.ticks) : state.elapsed);
  }
  announce(state);
}

function addTime(state: Draft, ms: number): void {
  if (!isActive(state) || !ms || state.duration === Infinity) return;
  state.duration = Math.min(Math.max(state.duration + ms, state.elapsed), LONGEST_DURATION);
  if (!finishIfOver(state)) announce(state);
}

/** Takes over a run that was left `away` milliseconds ago. */
function restore(state: Draft, run: Run, away: number): void {
  Object.assign(state, run);
  state.tickedAt = 0;
  state.fellTo = timeLeftOf(state);
  pass(state, away);
  // The ticks of the absence are gone. A finish waits for a wake-up, so that there is time to listen.
  if (away > 0 && !hasReached(state, state.duration)) wake(state);
  else reportFall(state);
  state.event = 'change';
  state.tickedAt = 0;
}

function begin(state: Draft, status: 'idle' | 'running'): void {
  rewind(state, status);
  state.fellTo = 0; // Going to the top of a run is no fall, whatever was left before.
  announce(state);
}

function announce(state: Draft): void {
  state.event = 'change';
  reportFall(state);
}
