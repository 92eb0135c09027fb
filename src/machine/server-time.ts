// Deadlines and `since` can go by a server's clock, which may be in doubt. Durations never do.

import type { Reading } from './command.js';
import { dateOf, type Settings } from './settings.js';
import type { State } from './state.js';

/** What a scheduler knows of the server's clock. */
export interface ServerTime {
  /** How far it is ahead of the device's. */
  readonly offset: number;
  /** Until this reading of the scheduler, no deadline gives a warning or a finish. */
  readonly doubtUntil: number;
  /** Whether the doubt is the one before the first answer, when the time may be anything. */
  readonly isFirstDoubt: boolean;
}

/** The part of a reading's date that is the server's doing, for a run with these settings. */
export function offsetFor(settings: Settings, { server }: Reading): number {
  return server && dateOf(settings) !== null ? server.offset : 0;
}

/** The date by which a run with these settings is saved and restored. */
export function dateFor(settings: Settings, { date, server }: Reading): number {
  return server && dateOf(settings) === null ? date - server.offset : date;
}

export function isInDoubt({ server, now, settings }: State): boolean {
  return server !== null && now < server.doubtUntil && dateOf(settings) !== null;
}

/** Whether its time left is only the device's guess. A paused or finished run has no need of one. */
export function awaitsFirstAnswer(state: State): boolean {
  const goesByClock = state.status === 'running' || state.status === 'idle';
  return goesByClock && state.server?.isFirstDoubt === true && isInDoubt(state);
}
