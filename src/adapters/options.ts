// The options that `injectCountdown` and `useCountdown` have in common.

import { check, checkBoolean, checkOptions } from '../check.js';
import type { SchedulerOptions } from '../engine/clock.js';
import { formatTime } from '../format/format-time.js';
import { parsePattern } from '../format/pattern.js';
import { readUntil } from '../input/deadline.js';
import {
  checkNotBoth,
  forDeadline,
  forDuration,
  isGiven,
  type Ticking,
  type TickOptions,
} from '../input/settings.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { NO_SETTINGS, type Settings } from '../machine/settings.js';

export interface AdapterOptions extends TickOptions, SchedulerOptions {
  /** True by default with `until`, and false with `duration`. */
  readonly autoStart?: boolean | undefined;
  /** Shapes `text`, as for `formatTime`. */
  readonly pattern?: string | undefined;
}

export interface Target {
  readonly duration?: unknown;
  readonly until?: unknown;
}

export function checkAdapterOptions(options: AdapterOptions & Target): void {
  checkOptions(options);
  // A value that is not known yet still has its key, which a misspelt option has not.
  const hasTarget = 'duration' in options || 'until' in options;
  check(hasTarget, 'duration', undefined, 'milliseconds, or else a deadline as until');
  checkNotBoth(options.duration, options.until);
  if (options.autoStart !== undefined) checkBoolean('autoStart', options.autoStart);
  if (options.pattern !== undefined) parsePattern(options.pattern);
}

/** A value that is not known yet leaves the timer with no settings, as a new one has. */
export function settingsFor({ duration, until }: Target, ticking: Ticking, date: number): Settings {
  if (isGiven(until)) return forDeadline(readUntil(until, date), ticking);
  return isGiven(duration) ? forDuration(duration, ticking) : NO_SETTINGS;
}

export function textOf(state: CountdownState, pattern: string | undefined): string {
  if (state.tickInterval === NO_SETTINGS.tickInterval) return '';
  if (state.timeLeft === Infinity) return formatTime(state.elapsed, { pattern, round: 'down' });
  return formatTime(state.timeLeft, { pattern });
}
