// The refusals that depend on the timer's state, and not on an argument.

import type { Engine } from '../engine/engine.js';
import { IllegalStateException } from '../errors.js';
import { isConfigured } from '../machine/settings.js';
import { isUnderWay, type State } from '../machine/state.js';

/**
 * Checks that the timer can still be used.
 *
 * @throws IllegalStateException if it is disposed.
 */
export function checkNotDisposed(command: string, engine: Engine): void {
  if (engine.stateAtDisposal) refuse(command, 'disposed', 'Use a new timer instead');
}

/**
 * Checks that the timer has settings.
 *
 * @throws IllegalStateException if it has none.
 */
export function checkConfigured(command: string, { settings }: State): void {
  if (!isConfigured(settings)) refuse(command, 'not configured', 'Call configure() or set() first');
}

/**
 * Checks that no run is under way, or that a reset is pending.
 *
 * @throws IllegalStateException otherwise.
 */
export function checkNoRunUnderWay(command: string, state: State): void {
  if (isUnderWay(state) && state.pending !== 'reset') {
    refuse(command, state.status, 'Call reset() first, or use set(), which works in any state');
  }
}

function refuse(command: string, condition: string, remedy: string): never {
  throw new IllegalStateException(`Cannot ${command}: the timer is ${condition}. ${remedy}.`);
}
