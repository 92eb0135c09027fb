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

/** A state, and whether it is fit to show. */
export interface Display {
  readonly state: CountdownState;
  readonly isKnown: boolean;
}

const ZEROS: CountdownParts = { days: 0, hours: 0, minutes: 0, seconds: 0 };

/** `isGuess` says that the state rests on a device's clock which the server has yet to correct. */
export function displayOf(state: CountdownState, isGuess = false): Display {
  return { state, isKnown: !isGuess && state.tickInterval !== NO_SETTINGS.tickInterval };
}

/** Everything that a hook returns of its timer. */
export function resultOf(display: Display, pattern: string | undefined): Result {
  const { state, isKnown } = display;
  const { status, timeLeft, progress } = state;
  const parts = isKnown ? partsOf(state, pattern) : ZEROS;
  const text = textOf(display, pattern);
  return { state, status, timeLeft, progress, text, parts, padded: paddedOf(parts), isKnown };
}

/** The time left, or a stopwatch's elapsed time. It is empty while the value is not known. */
export function textOf({ state, isKnown }: Display, pattern: string | undefined): string {
  if (!isKnown) return '';
  const { ms, round } = shownTime(state);
  return formatTime(ms, { pattern, round });
}

function partsOf(state: CountdownState, pattern: string | undefined): CountdownParts {
  const { ms, round } = shownTime(state);
  const unit = pattern === undefined ? 1000 : parsePattern(pattern).smallestUnit;
  const { days, hours, minutes, seconds } = splitTime(roundTo(unit, ms, round));
  return { days, hours, minutes, seconds };
}

function paddedOf({ days, hours, minutes, seconds }: CountdownParts): PaddedParts {
  const pad = (count: number) => String(Math.abs(count)).padStart(2, '0');
  return { days: pad(days), hours: pad(hours), minutes: pad(minutes), seconds: pad(seconds) };
}

function shownTime({ timeLeft, elapsed }: CountdownState): { ms: number; round: Rounding } {
  return timeLeft === Infinity ? { ms: elapsed, round: 'down' } : { ms: timeLeft, round: 'up' };
}
