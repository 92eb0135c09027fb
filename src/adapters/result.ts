import { formatTime } from '../format/format-time.js';
import { parsePattern } from '../format/pattern.js';
import { roundTo, type Rounding } from '../format/rounding.js';
import { splitTime } from '../format/split-time.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { dateOf, NO_SETTINGS } from '../machine/settings.js';
import { INITIAL } from '../machine/state.js';
import { NO_DATA, type Data } from './data.js';
import { followCommand } from './follow-command.js';

export interface CountdownParts {
  readonly days: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: number;
}

/** What a view shows. React gives these as they are, and Angular as signals. */
export interface Result {
  readonly state: CountdownState;
  readonly status: CountdownState['status'];
  readonly timeLeft: number;
  readonly progress: number;
  readonly text: string;
  readonly parts: CountdownParts;
  readonly isKnown: boolean;
}

/** A state, and whether it is fit to show. */
export interface Shown {
  readonly state: CountdownState;
  readonly isKnown: boolean;
}

const ZEROS: CountdownParts = { days: 0, hours: 0, minutes: 0, seconds: 0 };

export function shownOf(state: CountdownState, isGuess = false): Shown {
  return { state, isKnown: !isGuess && state.tickInterval !== NO_SETTINGS.tickInterval };
}

export function resultOf(shown: Shown, pattern: string | undefined): Result {
  const { state, isKnown } = shown;
  const { status, timeLeft, progress } = state;
  const parts = isKnown ? partsOf(state, pattern) : ZEROS;
  return { state, status, timeLeft, progress, text: textOf(shown, pattern), parts, isKnown };
}

export function textOf({ state, isKnown }: Shown, pattern: string | undefined): string {
  if (!isKnown) return '';
  const { ms, round } = shownTime(state);
  return formatTime(ms, { pattern, round });
}

/** What can be shown with no clock: the top of a duration, and nothing of a deadline. */
export function stateWithoutClock(data: Data): CountdownState {
  const now = dateOf(data.settings) === null ? data : NO_DATA;
  const { step } = followCommand({ before: NO_DATA, now, yields: false, wasRunning: false });
  return toCountdownState(step(INITIAL, false).state);
}

function partsOf(state: CountdownState, pattern: string | undefined): CountdownParts {
  const { ms, round } = shownTime(state);
  const unit = pattern === undefined ? 1000 : parsePattern(pattern).smallestUnit;
  const { days, hours, minutes, seconds } = splitTime(roundTo(unit, ms, round));
  return { days, hours, minutes, seconds };
}

function shownTime({ timeLeft, elapsed }: CountdownState): { ms: number; round: Rounding } {
  return timeLeft === Infinity ? { ms: elapsed, round: 'down' } : { ms: timeLeft, round: 'up' };
}
