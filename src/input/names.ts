import { check } from '../check.js';
import type { RunId } from '../machine/origin.js';

export function checkRunId(name: string, value: unknown): asserts value is RunId {
  const isValid = typeof value === 'string' || Number.isFinite(value);
  check(
    isValid,
    name,
    value,
    "a string or a finite number that names the run, such as a login's id",
  );
}

export function checkKey(key: unknown): void {
  check(typeof key === 'string' && key !== '', 'key', key, 'a string that is not empty');
}
