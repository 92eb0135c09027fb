import type { RunId } from '../machine/state.js';
import { check } from '../util/check.js';

/**
 * Checks a `runId` or a `session`.
 *
 * @throws IllegalArgumentException unless it is a string or a finite number.
 */
export function checkRunId(name: string, value: unknown): asserts value is RunId {
  const isValid = typeof value === 'string' || Number.isFinite(value);
  check(
    isValid,
    name,
    value,
    "a string or a finite number that names the run, such as a login's id",
  );
}

/**
 * Checks a storage key.
 *
 * @throws IllegalArgumentException unless it is a string that is not empty.
 */
export function checkKey(key: unknown): void {
  check(typeof key === 'string' && key !== '', 'key', key, 'a string that is not empty');
}
