import { IllegalArgumentException } from './errors.js';

/** Refuses an argument with a message that gives its name, its value and what to pass instead. */
export function check(ok: boolean, name: string, value: unknown, expected: string): asserts ok {
  if (!ok) {
    throw new IllegalArgumentException(
      `Invalid ${name}: received ${describe(value)}. Pass ${expected}.`,
    );
  }
}

export function checkInterval(name: string, value: unknown): asserts value is number {
  check(isBetween(value, 1), name, value, 'a finite number of at least 1');
}

export function checkMillis(ms: unknown): void {
  check(isBetween(ms), 'ms', ms, 'a finite number');
}

export function checkOptions(options: unknown): void {
  check(isObject(options), 'options', options, 'an object');
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** With no bounds given, any finite number passes. */
export function isBetween(
  value: unknown,
  min = -Number.MAX_VALUE,
  max = Number.MAX_VALUE,
): value is number {
  return typeof value === 'number' && value >= min && value <= max;
}

/** Short whatever the value's size, and safe for objects that cannot be turned into a string. */
function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value.slice(0, 40)}"`;
  if (typeof value === 'bigint') return `${String(value)}n`;
  return Object(value) === value ? Object.prototype.toString.call(value) : String(value);
}
