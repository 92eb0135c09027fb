import { isConfigured } from './settings.js';
import type { State } from './state.js';

/** Names a run, such as a login, an attempt or a stage. */
export type RunId = string | number;

/** What the app's data said of a run. The machine only carries it, and no command changes it. */
export interface Origin {
  readonly runId: RunId | null;
  /** The value that began the run, such as `'duration 5000'`. A plain timer has none. */
  readonly value: string | null;
  /** The deadline whose finish was given, if the data has only restated that end since. */
  readonly finishedUntil: number | null;
}

export const NO_ORIGIN: Origin = { runId: null, value: null, finishedUntil: null };

export const UNKNOWN_VALUE = 'unknown';

/** Whether the app's data has gone. The timer is then idle, and takes no part in a shared run. */
export function hasLostItsValue({ origin, settings }: State): boolean {
  return origin.value === UNKNOWN_VALUE && !isConfigured(settings);
}
