// The refusals that depend on the timer's state, and not on an argument.

import type { Engine } from '../engine/engine.js';
import { IllegalStateException } from '../errors.js';
import { isConfigured } from '../machine/settings.js';
import { isActive, type State } from '../machine/state.js';

export function checkNotDisposed(command: string, engine: Engine): void {
  if (engine.stateAtDisposal) refuse(command, 'disposed', 'Use a new timer instead');
}

export function checkConfigured(command: string, { settings }: State): void {
  if (!isConfigured(settings)) refuse(command, 'not configured', 'Call configure() or set() first');
}

export function checkAtRest(command: string, state: State): void {
  if (isActive(state) && state.pending !== 'reset') {
    refuse(command, state.status, 'Call reset() first, or use set(), which works in any state');
  }
}

function refuse(command: string, condition: string, remedy: string): never {
  throw new IllegalStateException(`Cannot ${command}: the timer is ${condition}. ${remedy}.`);
}
