import { check } from '../util/check.js';

/** `'up'` goes towards the larger number, so it shows zero only once time is up. */
export type Rounding = 'up' | 'down';

/**
 * Rounds to a whole multiple of `unit`.
 *
 * @throws IllegalArgumentException if `round` is not a `Rounding`.
 */
export function roundTo(unit: number, ms: number, round: unknown): number {
  check(round === 'up' || round === 'down', 'round', round, '"up" or "down"');
  return (round === 'up' ? Math.ceil : Math.floor)(ms / unit) * unit;
}
