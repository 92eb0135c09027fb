// A value that is worked out in the render, such as `until: Date.now() + 5000`, is new each time.
// Following it would restart the timer at every tick, for ever. It gives itself away by moving
// with the clock and never holding still, whereas a real new value is there again in a later render.

import { IllegalArgumentException } from '../errors.js';
import { areSame, type Settings } from '../machine/settings.js';

/** The settings that a render asked for, and when. */
export interface Sighting {
  readonly settings: Settings;
  readonly date: number;
}

export const LOOK_AGAIN_AFTER = 10;
/** The component and the hook read the clock at slightly different moments. */
const READING_GAP = 5;
const RENDER_TIME = 50;
const MOST_LOOKS = 3;
/** Below the 50 nested updates at which React gives up without naming the cause. */
const MOST_CHANGES_IN_A_ROW = 30;

export class InlineValueGuard {
  /** The first sighting of the latest value. */
  #latest: Sighting;
  #hasHeldStill = false;
  #doubts = 0;
  #changesInARow = 0;

  constructor(first: Sighting) {
    this.#latest = first;
  }

  judge(sighting: Sighting): 'follow' | 'look again' | 'ignore' {
    if (areSame(sighting.settings, this.#latest.settings)) {
      this.#changesInARow = 0;
      if (sighting.date - this.#latest.date >= READING_GAP) this.#hasHeldStill = true;
      if (this.#hasHeldStill) this.#doubts = 0;
      return this.#doubts === 0 ? 'follow' : 'ignore';
    }

    const mayBeInline =
      this.#doubts > 0 || (!this.#hasHeldStill && sighting.date > this.#latest.date);
    const isDoubtful = mayBeInline && movesWithClock(this.#latest, sighting);
    this.#latest = sighting;
    this.#hasHeldStill = false;
    this.#doubts = isDoubtful ? this.#doubts + 1 : 0;
    if (isDoubtful) return this.#doubts <= MOST_LOOKS ? 'look again' : 'ignore';

    if (++this.#changesInARow > MOST_CHANGES_IN_A_ROW) {
      throw new IllegalArgumentException(
        'useCountdown was given a new duration or until on every render, so its timer keeps starting over. Keep the value in state, or in useMemo.',
      );
    }
    return 'follow';
  }
}

/** Whether it is a deadline that stays the same way off, or a duration that ends at the same time. */
function movesWithClock(before: Sighting, after: Sighting): boolean {
  const passed = after.date - before.date;
  const moved =
    before.settings.until !== null && after.settings.until !== null
      ? after.settings.until - before.settings.until
      : before.settings.duration - after.settings.duration;
  return moved > 0 && Math.abs(moved - passed) <= RENDER_TIME;
}
