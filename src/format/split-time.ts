import { checkNumber, checkOptions } from '../util/check.js';
import { roundTo, type Rounding } from './rounding.js';

/** A time as whole units, which all have its sign. */
export interface TimeParts {
  readonly days: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: number;
  readonly milliseconds: number;
}

/** The options of `splitTime`. */
export interface SplitTimeOptions {
  /** Rounds to whole seconds first, as `formatTime` does, so that the two agree. */
  readonly round?: Rounding | undefined;
}

/** As the callback of `map`, whose index it ignores. */
export function splitTime(ms: number, index: number): TimeParts;
/**
 * Splits a time into whole units that share its sign, as `Intl.DurationFormat` requires. A fraction
 * of a millisecond is dropped.
 *
 * @throws IllegalArgumentException if `ms` is not finite, or for a bad option.
 * @example
 * splitTime(65_250); // { days: 0, hours: 0, minutes: 1, seconds: 5, milliseconds: 250 }
 */
export function splitTime(ms: number, options?: SplitTimeOptions): TimeParts;
export function splitTime(ms: number, given: SplitTimeOptions | number = {}): TimeParts {
  checkNumber('ms', ms);
  const options = typeof given === 'number' ? {} : given;
  checkOptions(options);
  const total = options.round === undefined ? ms : roundTo(1000, ms, options.round);
  // Adding 0 turns -0 into 0.
  const part = (unit: number, next: number) => Math.trunc((total % next) / unit) + 0;
  return {
    days: part(86_400_000, Infinity),
    hours: part(3_600_000, 86_400_000),
    minutes: part(60_000, 3_600_000),
    seconds: part(1000, 60_000),
    milliseconds: part(1, 1000),
  };
}
