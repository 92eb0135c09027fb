// What is known of the server's clock, and how answers, failures and the device's own jumps change
// that. These rules are pure. `now` is always a reading of the device's clock.
//
// The estimate is behind the server by at most the age of its latest answer. It is ahead by at most
// LATENESS + JUMP, as long as no answer is dated ahead and the device's clock keeps its pace.

import type { ServerTime } from '../machine/state.js';

/** Timers wait this long for the server at most, and a call that has taken this long is given up. */
export const LONGEST_WAIT = 5000;
/** An answer is seldom older than this, since most of a slow round trip is spent on the way out. */
const LONGEST_WAY_BACK = 250;
/** Slow replies and whole seconds make answers late, so one less far behind than this is ignored. */
const LATENESS = 2000;
/** The device's clock and the steady one differ by less than this through rounding alone. */
const ROUNDING = 20;
const JUMP = 1000;
/** A first answer that took longer may be that much out of date, so the server is asked again. */
const QUICK_ANSWER = 1000;
const MOST_CHECKS = 3;

/** What is known of the server's clock, and of how the device's has moved. */
export interface Estimate extends ServerTime {
  /** While a slow first answer is being checked: the quickest round trip, and how many checks are left. */
  readonly checking: { readonly roundTrip: number; readonly left: number } | null;
  /** How far the device's clock was from the steady one, when it was last found to have moved. */
  readonly skew: number | null;
  /** How far the device's clock has been set back in all. */
  readonly setBack: number;
  /** Whether the device's clock has jumped since the server was last asked. */
  readonly hasJumped: boolean;
}

/** Before any timer has needed the time. */
export const NO_ESTIMATE: Estimate = {
  offset: 0,
  waitUntil: Infinity,
  isFirstWait: true,
  hasAnswer: false,
  checking: null,
  skew: null,
  setBack: 0,
  hasJumped: false,
};

/** A wait has no end until the server is asked, however long before that the clock jumped. */
export function afterAsking(estimate: Estimate, now: number): Estimate {
  const waitUntil = estimate.waitUntil === Infinity ? now + LONGEST_WAIT : estimate.waitUntil;
  return { ...estimate, waitUntil, hasJumped: false };
}

/** A jump forward is a sleep or a wrong clock. Only a server that can be asked can say which. */
export function afterReading(
  estimate: Estimate,
  now: number,
  skew: number,
  canAsk: boolean,
): Estimate {
  if (estimate.skew === null) return { ...estimate, skew };
  const moved = skew - estimate.skew;
  if (moved < -ROUNDING) {
    const back = Math.round(-moved);
    return {
      ...estimate,
      skew,
      // With no answer there is nothing better than the device's clock, so the change is believed.
      offset: estimate.hasAnswer ? estimate.offset + back : 0,
      setBack: estimate.setBack + back,
      waitUntil: estimate.waitUntil - back,
      hasJumped: estimate.hasJumped || back > JUMP,
    };
  }
  if (moved <= JUMP) return estimate;
  // The answer that was being checked is now out of date, so a slower one is better than it.
  const jumped = { ...estimate, skew, checking: null };
  if (!canAsk || estimate.waitUntil === Infinity) return jumped;
  const isFirstWait = estimate.isFirstWait && now - moved < estimate.waitUntil;
  return { ...jumped, hasJumped: true, isFirstWait, waitUntil: Infinity };
}

/** Whether an answer was so long on its way that the estimate is better without it. */
export function isTooSlow({ hasAnswer, checking }: Estimate, roundTrip: number): boolean {
  return hasAnswer && !checking && roundTrip >= LONGEST_WAIT;
}

/** Takes the server's time from an answer that came `roundTrip` after its request. */
export function afterAnswer(
  estimate: Estimate,
  now: number,
  time: number,
  roundTrip: number,
): Estimate {
  const { hasAnswer, checking } = estimate;
  if (checking && roundTrip >= checking.roundTrip) {
    return { ...estimate, checking: checksAfter(checking.roundTrip, checking.left - 1) };
  }
  const left = hasAnswer ? (checking?.left ?? 0) - 1 : MOST_CHECKS;
  const offset = time + Math.min(roundTrip / 2, LONGEST_WAY_BACK) - now;
  const behind = estimate.offset - offset;
  const isOnlyLate = hasAnswer && !checking && behind >= 0 && behind < LATENESS;
  if (isOnlyLate) return withoutWait(estimate);
  return withoutWait({
    ...estimate,
    offset,
    hasAnswer: true,
    checking: checksAfter(roundTrip, left),
  });
}

function checksAfter(roundTrip: number, left: number): Estimate['checking'] {
  return roundTrip > QUICK_ANSWER && left > 0 ? { roundTrip, left } : null;
}

/** The failure of a call that was given up does not end the wait for a later call. */
export function afterFailure(estimate: Estimate, roundTrip: number): Estimate {
  return roundTrip < LONGEST_WAIT ? withoutWait(estimate) : estimate;
}

/** A time to measure round trips by. It counts a sleep, and never goes back. */
export function steadyTime({ setBack }: Estimate, now: number): number {
  return now + setBack;
}

function withoutWait(estimate: Estimate): Estimate {
  if (estimate.waitUntil === -Infinity) return estimate;
  return { ...estimate, waitUntil: -Infinity, isFirstWait: false };
}
