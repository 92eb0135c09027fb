// A value that is worked out in the render, such as `until: Date.now() + 5000`, is new each time.
// Following it would restart the timer at every tick, for ever. It gives itself away by moving
// with the clock and never holding still, whereas a real new value is there again in a later render.
// One that is rounded as well does hold still, so it cannot be told from real data, and gets a warning.

import { isKnown, type Data } from '../adapters/data.js';
import { IllegalArgumentException } from '../errors.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { areSame, dateOf, type Settings } from '../machine/settings.js';

/** The data that a render asked for, and when. */
interface Request {
  readonly data: Data;
  readonly date: number;
}

export const LOOK_AGAIN_AFTER = 10;
/** The component and the hook read the clock at slightly different moments. */
const READING_GAP = 5;
const RENDER_TIME = 50;
const MOST_LOOKS = 3;
/** Below the 50 nested updates at which React gives up without naming the cause. */
const MOST_CHANGES_IN_A_ROW = 30;
const CHANGES_BEFORE_WARNING = 3;

const REMEDY = 'Keep the value in state, or in useMemo.';

export class InlineValueGuard {
  /** The first request for the latest value. */
  #latest: Request | undefined;
  #followed!: Settings;
  #shown: CountdownState | undefined;
  #hasHeldStill = false;
  #doubts = 0;
  #changesInARow = 0;
  #changesAtTicks = 0;

  /** Gives the data to follow, and whether another render is needed to be sure of it. */
  judge(data: Data, date: number, shown: CountdownState): { data: Data; isInDoubt: boolean } {
    const before = this.#latest;
    const request = { data, date };
    const isCausedByTimer = shown !== this.#shown;
    const isTick = isCausedByTimer && shown.status === 'running' && shown.elapsed > 0;
    if (!isCausedByTimer) this.#changesInARow = 0;
    this.#shown = shown;
    const isChange = !before || !areAlike(before.data, data);
    if (isChange) this.#noteChange(before, request, isTick);
    else this.#noteNoChange(date - before.date);

    if (this.#doubts === 0) this.#followed = data.settings;
    const { tickInterval, align } = data.settings;
    return {
      data: { ...data, settings: { ...this.#followed, tickInterval, align } },
      isInDoubt: isChange && this.#doubts > 0 && this.#doubts <= MOST_LOOKS,
    };
  }

  #noteNoChange(heldFor: number): void {
    this.#changesInARow = 0;
    if (heldFor >= READING_GAP) this.#hasHeldStill = true;
    if (this.#hasHeldStill) this.#doubts = 0;
  }

  #noteChange(before: Request | undefined, now: Request, isTick: boolean): void {
    const mayBeInline =
      this.#doubts > 0 || (!this.#hasHeldStill && now.date > (before ?? now).date);
    const gap = before ? gapToClock(before, now) : Infinity;
    this.#latest = now;
    this.#hasHeldStill = false;
    this.#doubts = mayBeInline && gap <= RENDER_TIME ? this.#doubts + 1 : 0;
    if (this.#doubts > 0) return;

    const looksRounded = isTick && gap <= now.data.settings.tickInterval;
    this.#changesAtTicks = looksRounded ? this.#changesAtTicks + 1 : 0;
    if (this.#changesAtTicks === CHANGES_BEFORE_WARNING) {
      console.warn(
        `useCountdown was given a duration or until that moves with the clock, so its timer keeps starting over. ${REMEDY}`,
      );
    }
    // A render loop never yields, so changes that have a microtask between them are not one.
    if (this.#changesInARow === 0) void Promise.resolve().then(() => (this.#changesInARow = 0));
    if (++this.#changesInARow > MOST_CHANGES_IN_A_ROW) {
      throw new IllegalArgumentException(
        `useCountdown was given a new duration, until or runId on every render, so its timer keeps starting over. ${REMEDY}`,
      );
    }
  }
}

function areAlike(a: Data, b: Data): boolean {
  return a.runId === b.runId && areSame(a.settings, b.settings);
}

/** How far it is from a deadline that stays the same way off, or a duration that ends at one time. */
function gapToClock(before: Request, after: Request): number {
  if (before.data.runId !== after.data.runId || !isKnown(before.data) || !isKnown(after.data)) {
    return Infinity;
  }
  const [was, is] = [before.data.settings, after.data.settings];
  const [from, to] = [dateOf(was), dateOf(is)];
  const moved = from !== null && to !== null ? to - from : was.duration - is.duration;
  return moved > 0 ? Math.abs(moved - (after.date - before.date)) : Infinity;
}
