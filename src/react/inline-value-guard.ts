// A value that is worked out in the render, such as `until: Date.now() + 5000`, is new each time.
// Following it would restart the timer at every tick, for ever. Such an inline value moves with the
// clock and is never the same in a later render, whereas real data stays as it is.
//
// So a new value that may have moved with the clock is not followed at once. The hook renders again a
// moment later, and follows the value if it has stayed the same.

import { haveSameValue, isKnown, type Data } from '../adapters/data.js';
import { IllegalArgumentException } from '../errors.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { areSame, dateOf } from '../machine/settings.js';

/** What the guard needs to know of one render. */
export interface RenderedData {
  readonly data: Data;
  /** The timer's state in this render. If it is new, the timer caused the render. */
  readonly state: CountdownState;
  /** When the hook read the clock. The component read it no later than this. */
  readonly date: number;
  /** When the hook last asked for a render. The component read the clock no earlier than this. */
  readonly requestedAt: number;
  /** Whether the guard asked for this render. */
  readonly isExtra: boolean;
}

type DatedData = Pick<RenderedData, 'data' | 'date'>;

/** How long to wait before the extra render. */
export const EXTRA_RENDER_DELAY = 10;
const MOST_EXTRA_RENDERS = 3;
/** A value that is the same after this long does not come from the clock. */
const STABLE_AFTER = 5;
/** The time from the component's reading of the clock to the hook's, in a usual and in a slow render. */
const USUAL_RENDER = 50;
const SLOW_RENDER = 750;
/** A deadline that moves with the clock more often than this comes from a render, and not a poll. */
const SHORTEST_POLL = 1500;
const RESTARTS_BEFORE_WARNING = 3;
/** Below the 50 nested updates at which React gives up without naming the cause. */
const MOST_CHANGES_IN_A_LOOP = 40;

const REMEDY = 'Keep the value in state, or in useMemo.';
const WARNING = `A countdown was given a duration or until that moves with the clock, so its timer keeps starting over. ${REMEDY}`;

/** One value, from the first render that had it. */
interface Value {
  readonly data: Data;
  readonly date: number;
  /** The earliest that the component can have read the clock for it. */
  readonly earliest: number;
  readonly isFirst: boolean;
  /** Whether it looks inline but will stay the same for a while: it is rounded, or is a parent's. */
  readonly deservesWarning: boolean;
  isStable: boolean;
}

/** Keeps a timer from following a value that is worked out from the clock in each render. */
export class InlineValueGuard {
  #previous: RenderedData | undefined;
  #latest!: Value;
  #followed!: Value;
  /** How many values in a row have looked inline. */
  #inlineValues = 0;
  #needlessRestarts = 0;
  #changesInALoop = 0;

  /**
   * Returns the data to follow, and whether another render is needed to tell if new data is real.
   *
   * @throws IllegalArgumentException if each new value causes a render with another new value.
   */
  check(render: RenderedData): { data: Data; needsAnotherRender: boolean } {
    const previous = this.#previous;
    this.#previous = render;
    const earliest = previous ? Math.max(previous.date, render.requestedAt) : -Infinity;
    const isCausedByTimer = render.state !== previous?.state;
    const isNew = !previous || !areAlike(previous.data, render.data);
    if (!isNew || !isCausedByTimer) this.#changesInALoop = 0;

    let needsAnotherRender = false;
    if (!previous) {
      this.#latest = valueOf(render, earliest, true, false);
    } else if (isNew) {
      needsAnotherRender = this.#noteNewValue(render, earliest, isCausedByTimer);
    } else if ((isCausedByTimer ? earliest : render.date) - this.#latest.date >= STABLE_AFTER) {
      // The timer's own render can follow at once and be slow, so only its request proves a wait.
      this.#latest.isStable = true;
      this.#inlineValues = 0;
    }
    if (this.#inlineValues === 0 && this.#latest !== this.#followed) this.#follow(this.#latest);

    const { tickInterval, align } = render.data.settings;
    const settings = { ...this.#followed.data.settings, tickInterval, align };
    return { data: { ...render.data, settings }, needsAnotherRender };
  }

  /** Returns whether another render is needed. */
  #noteNewValue(render: RenderedData, earliest: number, isCausedByTimer: boolean): boolean {
    const before = this.#latest;
    const { status, elapsed, timeLeft } = render.state;
    const passed = render.date - before.date;
    const moved = movedBy(before.data, render.data);
    const isDate = dateOf(render.data.settings) !== null;
    const gap = Math.abs(moved - passed);
    const keepsPace = gap <= USUAL_RENDER;
    const showsRun = isCausedByTimer && status === 'running';
    const isTick = showsRun && elapsed > 0;
    const showsStart = showsRun && before.isFirst && passed <= USUAL_RENDER && timeLeft > 0;

    // A slow render hides when the component read the clock. So where real data is unlikely to
    // change, it is enough that a date has moved by no more than the clock can have.
    const isUnlikelyChange =
      this.#inlineValues > 0 || isTick || showsStart || (before.isFirst && gap <= SLOW_RENDER);
    const fitsSlowRender = isDate && isUnlikelyChange && moved <= render.date - before.earliest;
    const mayBeInline = this.#inlineValues > 0 || (!before.isStable && (passed > 0 || showsStart));
    const looksInline = mayBeInline && (keepsPace || fitsSlowRender);
    this.#inlineValues = looksInline ? this.#inlineValues + 1 : 0;

    const looksRounded = isTick && gap <= render.data.settings.tickInterval;
    const looksLikeParents = !isCausedByTimer && isDate && movesLikeProp(before, render);
    this.#latest = valueOf(
      render,
      earliest,
      !isKnown(before.data),
      looksRounded || looksLikeParents,
    );
    // A value that has kept pace with the clock several times is not worth more extra renders.
    const isUnsure = this.#inlineValues <= MOST_EXTRA_RENDERS || (!keepsPace && !render.isExtra);
    return looksInline && isUnsure;
  }

  #follow(value: Value): void {
    this.#followed = value;
    this.#needlessRestarts = value.deservesWarning ? this.#needlessRestarts + 1 : 0;
    if (this.#needlessRestarts === RESTARTS_BEFORE_WARNING) console.warn(WARNING);
    // A render loop never yields, so changes that have a microtask between them are not one.
    if (this.#changesInALoop === 0) void Promise.resolve().then(() => (this.#changesInALoop = 0));
    if (++this.#changesInALoop > MOST_CHANGES_IN_A_LOOP) {
      throw new IllegalArgumentException(
        `useCountdown was given a new duration, until or runId on every render, so its timer keeps starting over. ${REMEDY}`,
      );
    }
  }
}

/** A tag's own renders never change its props, so it follows each value, and at most warns of them. */
export class InlinePropWarning {
  #latest: DatedData | undefined;
  #needlessRestarts = 0;

  check(data: Data, date: number): void {
    const before = this.#latest;
    if (before && areAlike(before.data, data)) return;
    this.#latest = { data, date };
    const isNeedless = before && movesLikeProp(before, this.#latest);
    this.#needlessRestarts = isNeedless ? this.#needlessRestarts + 1 : 0;
    if (this.#needlessRestarts === RESTARTS_BEFORE_WARNING) console.warn(WARNING);
  }
}

/** Whether a date has moved as one does that a parent works out in each of its renders. */
function movesLikeProp(before: DatedData, after: DatedData): boolean {
  // A deadline that follows one which has passed cuts no run short. `onFinish` may have set it.
  if ((before.data.settings.until ?? Infinity) <= after.date) return false;
  const passed = after.date - before.date;
  const gap = Math.abs(movedBy(before.data, after.data) - passed);
  return gap <= USUAL_RENDER && passed > 0 && passed < SHORTEST_POLL;
}

function valueOf(
  { data, date }: RenderedData,
  earliest: number,
  isFirst: boolean,
  deservesWarning: boolean,
): Value {
  return { data, date, earliest, isFirst, deservesWarning, isStable: false };
}

function areAlike(a: Data, b: Data): boolean {
  return haveSameValue(a, b) && areSame(a.settings, b.settings);
}

/** How far a date has moved on, or a duration has shrunk. It is `NaN` for any other change. */
function movedBy(before: Data, after: Data): number {
  const areComparable = isKnown(before) && isKnown(after) && !after.report;
  if (before.runId !== after.runId || !areComparable) return NaN;
  const [from, to] = [dateOf(before.settings), dateOf(after.settings)];
  const shrunk = before.settings.duration - after.settings.duration;
  const moved = from !== null && to !== null ? to - from : shrunk;
  return moved > 0 ? moved : NaN;
}
