import { formatTime } from '../format/format-time.js';
import { parsePattern } from '../format/pattern.js';
import { roundTo, type Rounding } from '../format/rounding.js';
import { splitTime } from '../format/split-time.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { NO_SETTINGS } from '../machine/settings.js';

/** A time as whole units, for a view that shows each in a box of its own. */
export interface CountdownParts {
  readonly days: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: number;
}

/** `CountdownParts` as text of at least two digits, with no sign. */
export type PaddedParts = { readonly [Unit in keyof CountdownParts]: string };

/** What a view shows. React returns these as they are, and Angular as signals. */
export interface Result {
  readonly state: CountdownState;
  readonly status: CountdownState['status'];
  readonly timeLeft: number;
  readonly progress: number;
  readonly text: string;
  readonly parts: CountdownParts;
  readonly padded: PaddedParts;
  readonly isKnown: boolean;
}

const ZEROS: CountdownParts = { days: 0, hours: 0, minutes: 0, seconds: 0 };

/**
 * Everything that a hook returns of its timer. `isUnconfirmed` says that the state rests on a device's
 * clock which the server has yet to correct, and so is not fit to show.
 */
export function resultOf(
  state: CountdownState,
  pattern: string | undefined,
  isUnconfirmed = false,
): Result {
  const { status, timeLeft, progress, tickInterval } = state;
  const isKnown = !isUnconfirmed && tickInterval !== NO_SETTINGS.tickInterval;
  // A stopwatch shows the time that has passed, and a countdown the time that is left.
  const ms = timeLeft === Infinity ? state.elapsed : timeLeft;
  const round = timeLeft === Infinity ? 'down' : 'up';
  const parts = isKnown ? partsOf(ms, round, pattern) : ZEROS;
  const text = isKnown ? formatTime(ms, { pattern, round }) : '';
  return { state, status, timeLeft, progress, text, parts, padded: paddedOf(parts), isKnown };
}

function partsOf(ms: number, round: Rounding, pattern: string | undefined): CountdownParts {
  const unit = pattern === undefined ? 1000 : parsePattern(pattern).smallestUnit;
  const { days, hours, minutes, seconds } = splitTime(roundTo(unit, ms, round));
  return { days, hours, minutes, seconds };
}

function paddedOf({ days, hours, minutes, seconds }: CountdownParts): PaddedParts {
  const pad = (count: number) => String(Math.abs(count)).padStart(2, '0');
  return { days: pad(days), hours: pad(hours), minutes: pad(minutes), seconds: pad(seconds) };
}
