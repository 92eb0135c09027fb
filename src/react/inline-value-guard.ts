// A value that is worked out in the render, such as `until: Date.now() + 5000`, is new each time.
// Following it would restart the timer at every tick, for ever. Such an inline value moves with the
// clock and is never the same in a later render, whereas real data stays as it is.
//
// So a new value that may have moved with the clock is not followed at once. The hook renders again a
// moment later, and follows the value if it has stayed the same.

import { haveSameValue, isKnown, type Data } from '../controllers/data.js';
import { IllegalArgumentException } from '../errors.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { areSame, dateOf } from '../machine/settings.js';
import {
  movesLikeProp,
  REMEDY,
  RESTARTS_BEFORE_WARNING,
  USUAL_RENDER,
  warnOfInlineValue,
} from './inline-prop-warning.js';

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

/** How long to wait before the extra render. */
export const EXTRA_RENDER_DELAY = 10;
const MOST_EXTRA_RENDERS = 3;
/** A value that is the same after this long does not come from the clock. */
const STABLE_AFTER = 5;
/** The time from the component's reading of the clock to the hook's, in a slow render. */
const SLOW_RENDER = 750;
/** Below the 50 nested updates at which React gives up without naming the cause. */
const MOST_CHANGES_IN_A_LOOP = 40;

/** One value, from the first render that had it. */
interface Value {
  readonly data: Data;
  readonly date: number;
  /** The earliest that the component can have read the clock for it. */
  readonly earliest: number;
  readonly isFirst: boolean;
  /** Whether it looks inline but will stay the same for a while: it is rounded, or is a parent's. */
  readonly deservesWarning: boolean;
  readonly isStable: boolean;
}

/** What one render shows of its value. */
interface Verdict {
  readonly latest: Value;
  /** How many values in a row have looked inline. The latest is followed only if there are none. */
  readonly inlineValues: number;
  readonly needsAnotherRender: boolean;
}

/** Keeps a timer from following a value that is worked out from the clock in each render. */
export class InlineValueGuard {
  #previous: RenderedData | undefined;
  #verdict!: Verdict;
  #followed!: Data;
  #needlessRestarts = 0;
  #changesInALoop = 0;

  /** The data that `check` would return for this render. It changes nothing. */
  dataToFollow(render: RenderedData): Data {
    const { latest, inlineValues } = this.#judge(render);
    const { tickInterval, align } = render.data.settings;
    const { settings } = inlineValues === 0 ? latest.data : this.#followed;
    return { ...render.data, settings: { ...settings, tickInterval, align } };
  }

  /**
   * Returns the data to follow, and whether another render is needed to tell if new data is real.
   *
   * @throws IllegalArgumentException if each new value causes a render with another new value.
   */
  check(render: RenderedData): { data: Data; needsAnotherRender: boolean } {
    const data = this.dataToFollow(render);
    const previous = this.#previous;
    const { latest, inlineValues, needsAnotherRender } = (this.#verdict = this.#judge(render));
    this.#previous = render;

    const mayBeLoop = render.state !== previous?.state && latest.data === render.data;
    if (!mayBeLoop) this.#changesInALoop = 0;
    if (inlineValues === 0 && latest.data !== this.#followed) this.#follow(latest);
    return { data, needsAnotherRender };
  }

  #judge(render: RenderedData): Verdict {
    const previous = this.#previous;
    if (!previous) return settledOn(valueOf(render, -Infinity, true, false));
    const earliest = Math.max(previous.date, render.requestedAt);
    const isCausedByTimer = render.state !== previous.state;
    if (!areAlike(previous.data, render.data)) {
      return judgeNewValue(this.#verdict, render, earliest, isCausedByTimer);
    }
    // The timer's own render can follow at once and be slow, so only its request proves a wait.
    const { latest } = this.#verdict;
    const isStable = (isCausedByTimer ? earliest : render.date) - latest.date >= STABLE_AFTER;
    return isStable
      ? settledOn({ ...latest, isStable })
      : { ...this.#verdict, needsAnotherRender: false };
  }

  #follow(value: Value): void {
    this.#followed = value.data;
    this.#needlessRestarts = value.deservesWarning ? this.#needlessRestarts + 1 : 0;
    if (this.#needlessRestarts === RESTARTS_BEFORE_WARNING) warnOfInlineValue();
    // A render loop never yields, so changes that have a microtask between them are not one.
    if (this.#changesInALoop === 0) void Promise.resolve().then(() => (this.#changesInALoop = 0));
    if (++this.#changesInALoop > MOST_CHANGES_IN_A_LOOP) {
      throw new IllegalArgumentException(
        `useCountdown was given a new duration, until or runId on every render, so its timer keeps starting over. ${REMEDY}`,
      );
    }
  }
}

function judgeNewValue(
  { latest: before, inlineValues }: Verdict,
  render: RenderedData,
  earliest: number,
  isCausedByTimer: boolean,
): Verdict {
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
    inlineValues > 0 || isTick || showsStart || (before.isFirst && gap <= SLOW_RENDER);
  const fitsSlowRender = isDate && isUnlikelyChange && moved <= render.date - before.earliest;
  const mayBeInline = inlineValues > 0 || (!before.isStable && (passed > 0 || showsStart));
  const looksInline = mayBeInline && (keepsPace || fitsSlowRender);

  const looksRounded = isTick && gap <= render.data.settings.tickInterval;
  const dated = ({ data, date }: Value | RenderedData) => ({ settings: data.settings, date });
  const looksLikeParents =
    !isCausedByTimer && moved > 0 && movesLikeProp(dated(before), dated(render));
  const latest = valueOf(render, earliest, !isKnown(before.data), looksRounded || looksLikeParents);
  if (!looksInline) return settledOn(latest);
  // A value that has kept pace with the clock several times is not worth more extra renders.
  const needsAnotherRender = inlineValues < MOST_EXTRA_RENDERS || (!keepsPace && !render.isExtra);
  return { latest, inlineValues: inlineValues + 1, needsAnotherRender };
}

function settledOn(latest: Value): Verdict {
  return { latest, inlineValues: 0, needsAnotherRender: false };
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
