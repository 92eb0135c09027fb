import { IllegalArgumentException } from './errors.js';

/** Refuses an argument with a message that gives its name, its value and what to pass instead. */
export function check(ok: boolean, name: string, value: unknown, expected: string): asserts ok {
  if (!ok) {
    throw new IllegalArgumentException(
      `Invalid ${name}: received ${describe(value)}. Pass ${expected}.`,
    );
  }
}

export function checkNumber(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  const range = min > -Infinity ? ` from ${min} to ${max}` : '';
  check(isBetween(value, min, max), name, value, `a finite number${range}`);
  return value;
}

export function checkBoolean(name: string, value: unknown): void {
  check(typeof value === 'boolean', name, value, 'a boolean');
}

export function checkOptions(options: unknown): void {
  check(isObject(options), 'options', options, 'an object');
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function isBetween(value: unknown, min: number, max: number): value is number {
  return Number.isFinite(value) && (value as number) >= min && (value as number) <= max;
}

/** Short whatever the value's size, and safe for objects that cannot be turned into a string. */
function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value.slice(0, 40)}"`;
  if (Object(value) === value) return `[${typeof value}]`;
  return String(value) + (typeof value === 'bigint' ? 'n' : '');
}
