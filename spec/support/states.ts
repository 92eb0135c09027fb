// States and stored entries for the tables of the pure rules. Times are from 0.

import { NO_SETTINGS } from '../../src/machine/settings.js';
import { changed, INITIAL } from '../../src/machine/state.js';
import { transition } from '../../src/machine/transition.js';
import { firstEntry } from '../../src/persist/next-entry.js';
import { afterAnswer, NO_ESTIMATE } from '../../src/server-clock/estimate.js';

export const PAUSE = { type: 'stop', deferred: false };

export const stepAt = (now, state, command) =>
  transition(state, { command, now, date: now, server: null });
export const at = (now, state, command = { type: 'wake' }) => stepAt(now, state, command).state;
export const readAt = (now, state) => at(now, state, { type: 'read' });

export const idle = (more) =>
  at(0, INITIAL, {
    type: 'set',
    settings: { ...NO_SETTINGS, tickInterval: 1000, duration: 10_000, ...more },
  });
const started = (more) => at(0, idle(more), { type: 'start' });
export const running = (time = 0, more = {}) => at(time, started(more));
export const paused = (time) => at(time, running(time), PAUSE);
/** With no wake-up since it started. */
export const overdue = (time, more) => readAt(time, started(more));
export const awaitingServer = (state, waitUntil) =>
  changed(state, { server: { ...NO_ESTIMATE, waitUntil } });
/** What a scheduler knows once the server has answered. */
export const answered = (more) => ({ ...afterAnswer(NO_ESTIMATE, 0, 0, 0), ...more });

export const named = (runId) => ({ identity: { ...INITIAL.identity, runId } });
export const entryOf = (state, more) => ({ ...firstEntry('first', state), ...more });
