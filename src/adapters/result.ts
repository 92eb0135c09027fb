import { formatTime } from '../format/format-time.js';
import { parsePattern } from '../format/pattern.js';
import { roundTo, type Rounding } from '../format/rounding.js';
import { splitTime } from '../format/split-time.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { NO_SETTINGS } from '../machine/settings.js';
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

export function resultOf(state: CountdownState, pattern: string | undefined): Result {
  const { status, timeLeft, progress } = state;
  const text = textOf(state, pattern);
  const parts = partsOf(state, pattern);
  return { state, status, timeLeft, progress, text, parts, isKnown: isKnown(state) };
}

export function textOf(state: CountdownState, pattern: string | undefined): string {
  if (!isKnown(state)) return '';
  const { ms, round } = shownTime(state);
  return formatTime(ms, { pattern, round });
}

/** What can be shown with no clock: the top of a duration, and nothing of a deadline. */
export function stateWithoutClock(data: Data): CountdownState {
  const now = data.settings.until === null ? data : NO_DATA;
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

function isKnown(state: CountdownState): boolean {
  return state.tickInterval !== NO_SETTINGS.tickInterval;
}
