// Every way in which the two entries differ. They were released so, and programs rely on it.

import type { Settings } from '../machine/settings.js';

export interface Dialect {
  /** The default `align` for a duration. */
  readonly durationAlign: Settings['align'];
  /** Whether a duration that looks like a timestamp is refused, or runs with a warning. */
  readonly refusesTimestamp: boolean;
  /** Whether a run with no time left finishes as it starts, and not on the scheduler's next turn. */
  readonly finishesEmptyRunAtOnce: boolean;
}

export const REACT: Dialect = {
  durationAlign: 'end',
  refusesTimestamp: true,
  finishesEmptyRunAtOnce: false,
};

export const ANGULAR: Dialect = {
  durationAlign: 'start',
  refusesTimestamp: false,
  finishesEmptyRunAtOnce: true,
};
