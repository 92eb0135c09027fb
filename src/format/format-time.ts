import { check, checkNumber, checkOptions } from '../check.js';

export interface FormatTimeOptions {
  /** `D`, `DD`, `H`, `HH`, `m`, `mm`, `s`, `ss`, `S`, `SS`, `SSS` and `[literal text]`. */
  readonly pattern?: string | undefined;
  /** `'up'`, the default, shows zero only once time is up. `'down'` suits a stopwatch. */
  readonly round?: 'up' | 'down' | undefined;
}

const PIECE = /\[([^\]]*)\]|(\p{L})\2*|\[/gu;
const TOKEN = /^(DD?|HH?|mm?|ss?|SS?S?)$/;
const UNITS: Partial<Record<string, number>> = { D: 86_400_000, H: 3_600_000, m: 60_000, s: 1000 };

/**
 * Shows a length of time as text. It rounds once, to the smallest unit shown, and the largest unit
 * takes the overflow. No time zone is involved.
 *
 * @example
 * formatTime(65_000); // '01:05'
 * formatTime(90_000_000, { pattern: 'D[d] HH:mm' }); // '1d 01:00'
 */
export function formatTime(ms: number, options: FormatTimeOptions = {}): string {
  checkNumber('ms', ms);
  checkOptions(options);
  const { round = 'up' } = options;
  check(['up', 'down'].includes(round), 'round', round, '"up" or "down"');
  const roundTo = (unit: number) => (round === 'up' ? Math.ceil : Math.floor)(ms / unit) * unit;

  const { pattern = Math.abs(roundTo(1000)) < 3_600_000 ? 'mm:ss' : 'H:mm:ss' } = options;
  check(typeof pattern === 'string', 'pattern', pattern, 'a string');
  const units = (pattern.match(PIECE) ?? []).filter((piece) => !piece.endsWith(']')).map(unitOf);
  const total = roundTo(Math.min(...units));

  let sign = total < 0 ? '-' : '';
  return pattern.replace(PIECE, (token, literal?: string) => {
    if (literal !== undefined) return literal;
    const unit = unitOf(token);
    // Fractions of a second are alternatives to each other, so none takes from another.
    const larger = Math.min(...units.filter((other) => other > unit && other >= 1000));
    const digits = String(Math.floor((Math.abs(total) % larger) / unit));
    const text = sign + digits.padStart(token.length, '0');
    sign = '';
    return text;
  });
}

function unitOf(token: string): number {
  check(TOKEN.test(token), 'pattern token', token, 'D, H, m, s or S, and other text in [brackets]');
  return UNITS[token.charAt(0)] ?? 1000 / 10 ** token.length;
}
