// States and stored entries for the tables of persist's pure rules. Times are from 0.

import { NO_SETTINGS } from '../../src/machine/settings.js';
import { INITIAL } from '../../src/machine/state.js';
import { transition } from '../../src/machine/transition.js';
import { firstEntry } from '../../src/persist/next-entry.js';

export const PAUSE = { type: 'stop', deferred: false };

export const stepAt = (now, state, command) =>
  transition(state, { command, now, date: now, server: null });
export const at = (now, state, command = { type: 'wake' }) => stepAt(now, state, command).state;

export const idle = (more) =>
  at(0, INITIAL, {
    type: 'set',
    settings: { ...NO_SETTINGS, tickInterval: 1000, duration: 10_000, ...more },
  });
export const running = (time = 0, more = {}) => at(time, at(0, idle(more), { type: 'start' }));
export const paused = (time) => at(time, running(time), PAUSE);
/** Past its end, with no wake-up yet. */
export const overdue = (time, more) => at(time, running(0, more), { type: 'read' });

export const named = (runId) => ({ origin: { ...INITIAL.origin, runId } });
export const entryOf = (state, more) => ({ ...firstEntry('first', state), ...more });
