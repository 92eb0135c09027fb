// Deadlines and `since` can use a server's clock. Durations always use the device's.

import { dateOf, type Settings } from './settings.js';
import type { Reading, State } from './state.js';

/** What these rules need to know of a timer or a tag. */
export type SettingsAndReading = Pick<State, 'settings' | keyof Reading>;

/** How far the clock that a run with these settings uses is ahead of the device's. */
export function offsetFor(settings: Settings, { server }: Reading): number {
  return server && dateOf(settings) !== null ? server.offset : 0;
}

/** The date of a reading, on the clock that a run with these settings is saved and restored by. */
export function dateFor(settings: Settings, { date, server }: Reading): number {
  return server && dateOf(settings) === null ? date - server.offset : date;
}

/** Whether the timer's thresholds and finish must wait, because the server has yet to answer. */
export function awaitsServerTime({ server, now, settings }: SettingsAndReading): boolean {
  return server !== null && now < server.waitUntil && dateOf(settings) !== null;
}

/** Whether the timer has a date, and is waiting for the server's first answer. */
export function isInFirstWait(state: SettingsAndReading): boolean {
  return state.server?.isFirstWait === true && awaitsServerTime(state);
}

/** Whether a date is being judged by the device's clock, for want of any answer from the server. */
export function lacksAnswer({ server }: Reading): boolean {
  return server?.hasAnswer === false;
}

/** An answer must show more time left than this, which its own error cannot explain. */
const LEAST_TO_REOPEN = 2000;

/** Whether the server's time shows that a deadline which the device's clock ended is still ahead. */
export function isStillAhead(unconfirmedEnd: number, { server, date }: Reading): boolean {
  return server?.hasAnswer === true && unconfirmedEnd - date > LEAST_TO_REOPEN;
}
