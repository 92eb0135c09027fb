// Every way in which the two entries differ. They were released so, and programs rely on it.

import { checkNotTimestamp, warnOfTimestamp } from '../input/settings.js';
import type { Settings } from '../machine/settings.js';

export interface Dialect {
  /** The default `align` for a duration. */
  readonly durationAlign: Settings['align'];
  readonly checkForTimestamp: (duration: unknown, date: number) => void;
  /** Whether a run with no time left finishes as it starts, and not on the scheduler's next turn. */
  readonly finishesEmptyRunAtOnce: boolean;
}

export const REACT: Dialect = {
  durationAlign: 'end',
  checkForTimestamp: checkNotTimestamp,
  finishesEmptyRunAtOnce: false,
};

export const ANGULAR: Dialect = {
  durationAlign: 'start',
  checkForTimestamp: warnOfTimestamp,
  finishesEmptyRunAtOnce: true,
};
