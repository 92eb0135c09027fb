import { checkNumber } from '../check.js';

export interface TimeParts {
  readonly days: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: number;
  readonly milliseconds: number;
}

/**
 * Splits a time into whole units that share its sign, as `Intl.DurationFormat` requires. A fraction
 * of a millisecond is dropped.
 *
 * @example
 * splitTime(65_250); // { days: 0, hours: 0, minutes: 1, seconds: 5, milliseconds: 250 }
 */
export function splitTime(ms: number): TimeParts {
  checkNumber('ms', ms);
  // Adding 0 turns -0 into 0.
  const part = (unit: number, next: number) => Math.trunc((ms % next) / unit) + 0;
  return {
    days: part(86_400_000, Infinity),
    hours: part(3_600_000, 86_400_000),
    minutes: part(60_000, 3_600_000),
    seconds: part(1000, 60_000),
    milliseconds: part(1, 1000),
  };
}
