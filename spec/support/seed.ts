import fc from 'fast-check';

/**
 * The options of a property test. The environment variable `SEED` chooses another seed than the usual
 * one, and fast-check prints the seed with any failure.
 */
export function seeded(numRuns, usualSeed = 1) {
  const seed = Number(process.env.SEED || usualSeed);
  if (!Number.isInteger(seed)) {
    throw new Error(`Invalid SEED: received "${process.env.SEED}". Pass a whole number.`);
  }
  return { seed, numRuns };
}

/** Any whole number from `min` to `max`. */
export const between = (min, max) => fc.integer({ min, max });
