import { check, checkNumber, isObject } from '../util/check.js';
import { parsePattern } from './pattern.js';
import { roundTo, type Rounding } from './rounding.js';

/** The options of `formatTime`. */
export interface FormatTimeOptions {
  /** `D`, `DD`, `H`, `HH`, `m`, `mm`, `s`, `ss`, `S`, `SS`, `SSS` and `[literal text]`. */
  readonly pattern?: string | undefined;
  /** `'up'`, the default, shows zero only once time is up. `'down'` suits a stopwatch. */
  readonly round?: Rounding | undefined;
}

/** As the callback of `map`, whose index it ignores. */
export function formatTime(ms: number, index: number): string;
/**
 * Shows a length of time as text. It rounds once, to the smallest unit shown, and the largest unit
 * takes the overflow. No time zone is involved.
 *
 * @throws IllegalArgumentException if `ms` is not finite, or for a bad pattern or option.
 * @example
 * formatTime(65_000); // '01:05'
 * formatTime(90_000_000, 'D[d] HH:mm'); // '1d 01:00'
 */
export function formatTime(ms: number, patternOrOptions?: string | FormatTimeOptions): string;
export function formatTime(ms: number, given: string | FormatTimeOptions | number = {}): string {
  checkNumber('ms', ms);
  const options =
    typeof given === 'string' ? { pattern: given } : typeof given === 'number' ? {} : given;
  check(isObject(options), 'options', options, 'a pattern or an object');
  const { round = 'up', pattern = defaultPattern(roundTo(1000, ms, round)) } = options;
  const { pieces, smallestUnit } = parsePattern(pattern);
  const total = roundTo(smallestUnit, ms, round);

  let sign = total < 0 ? '-' : '';
  let text = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') {
      text += piece;
    } else {
      const count = Math.floor((Math.abs(total) % piece.carriesAt) / piece.unit);
      text += sign + String(count).padStart(piece.width, '0');
      sign = '';
    }
  }
  return text;
}

function defaultPattern(ms: number): string {
  return Math.abs(ms) < 3_600_000 ? 'mm:ss' : 'H:mm:ss';
}
