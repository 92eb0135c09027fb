import { check } from '../check.js';

/** `'up'` goes towards the larger number, so it shows zero only once time is up. */
export type Rounding = 'up' | 'down';

export function roundTo(unit: number, ms: number, round: unknown): number {
  check(round === 'up' || round === 'down', 'round', round, '"up" or "down"');
  return (round === 'up' ? Math.ceil : Math.floor)(ms / unit) * unit;
}
