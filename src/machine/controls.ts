// The commands that begin and end runs.

import type { Halt } from './command.js';
import { finish } from './passing-time.js';
import { atTop, restingAt, withFinishPlaced } from './places.js';
import { areSame, type Settings } from './settings.js';
import { changed, isActive, type State } from './state.js';
import { announce, quiet, type Step } from './step.js';
import { isFinishDue, ticksPast, tickTime } from './timeline.js';

export function set(state: State, settings: Settings): Step {
  const idle = atTop(changed(state, { settings }), 'idle');
  const changesNothing = state.status === 'idle' && areSame(state.settings, idle.settings);
  return changesNothing ? quiet(state) : announce(idle);
}

export function start(state: State): Step {
  if (!isActive(state) || state.pending === 'reset') return restart(state);
  if (state.status === 'running' && !state.pending) return quiet(state);
  return announce(withFinishPlaced(changed(state, { status: 'running', pending: null })));
}

export function restart(state: State): Step {
  // A deadline passes only once. Otherwise a finish handler that starts again would never rest.
  const { until } = state.settings;
  const isSpent = state.finish === 'given' && until !== null && until <= state.date;
  return isSpent ? quiet(state) : announce(atTop(state, 'running'));
}

export function halt(state: State, { type, deferred }: Halt): Step {
  if (state.status !== 'running') {
    const resets = type === 'reset' && state.status !== 'idle';
    return resets ? announce(atTop(state, 'idle')) : quiet(state);
  }

  // A reset includes a stop, so a stop never takes the place of one.
  const wish = state.pending === 'reset' ? 'reset' : type;
  // While a tick is being handled the interval has just ended, so there is nothing to wait for.
  if (deferred && state.handlingSince === null) {
    if (state.pending === wish) return quiet(state);
    return announce(changed(state, { pending: wish, ticks: ticksPast(state) }));
  }

  if (wish === 'reset') return announce(atTop(state, 'idle'));
  if (deferred) return announce(restingAt(tickTime(state, state.ticks), state, 'paused'));
  if (isFinishDue(state)) return finish(changed(state, { pending: 'stop' }));
  return announce(restingAt(state.elapsed, state, 'paused'));
}
