// A parent that works out a date in each of its renders, as in `until={Date.now() + 5000}`, restarts
// its child's timer each time. The child cannot tell that from real data, so it can only warn.

import { dateOf, type Settings } from '../machine/settings.js';

/** The time from a component's reading of the clock to the library's, in a usual render. */
export const USUAL_RENDER = 50;
/** How many needless restarts in a row bring the warning. */
export const RESTARTS_BEFORE_WARNING = 3;
/** What to do about a value that is new in each render. */
export const REMEDY = 'Keep the value in state, or in useMemo.';

/** A deadline that moves with the clock more often than this comes from a render, and not a poll. */
const SHORTEST_POLL = 1500;

/** A value, and the clock's reading in the first render that had it. */
interface DatedSettings {
  readonly settings: Settings;
  readonly date: number;
}

/** Tells the developer that a value moves with the clock. */
export function warnOfInlineValue(): void {
  console.warn(
    `A countdown was given a duration or until that moves with the clock, so its timer keeps starting over. ${REMEDY}`,
  );
}

/** Whether a date has moved as one does that a parent works out in each of its renders. */
export function movesLikeProp(before: DatedSettings, after: DatedSettings): boolean {
  // A deadline that follows one which has passed cuts no run short. `onFinish` may have set it.
  if ((before.settings.until ?? Infinity) <= after.date) return false;
  const passed = after.date - before.date;
  const moved = (dateOf(after.settings) ?? NaN) - (dateOf(before.settings) ?? NaN);
  const keepsPace = moved > 0 && Math.abs(moved - passed) <= USUAL_RENDER;
  return keepsPace && passed > 0 && passed < SHORTEST_POLL;
}

/** A tag's own ticks never change its props, so it follows each date, and at most warns of them. */
export class InlinePropWarning {
  #latest: DatedSettings | undefined;
  #needlessRestarts = 0;

  check(settings: Settings, date: number): void {
    const before = this.#latest;
    if (before && dateOf(before.settings) === dateOf(settings)) return;
    this.#latest = { settings, date };
    const isNeedless = before && movesLikeProp(before, this.#latest);
    this.#needlessRestarts = isNeedless ? this.#needlessRestarts + 1 : 0;
    if (this.#needlessRestarts === RESTARTS_BEFORE_WARNING) warnOfInlineValue();
  }
}
