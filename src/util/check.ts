import { IllegalArgumentException } from '../errors.js';

/** The value that each refusal was for. It is not in the error, which an app may log or send. */
export const refusedValues = /* @__PURE__ */ new WeakMap<Error, unknown>();

/**
 * Refuses an argument, with a message that has its name, its value and the remedy.
 *
 * @throws IllegalArgumentException always.
 */
export function refuse(name: string, value: unknown, remedy: string): never {
  const message = `Invalid ${name}: received ${describe(value)}. ${remedy}.`;
  const error = new IllegalArgumentException(message);
  refusedValues.set(error, value);
  throw error;
}

/**
 * Checks an argument. `expected` completes the sentence "Pass ...".
 *
 * @throws IllegalArgumentException unless `ok`.
 */
export function check(ok: boolean, name: string, value: unknown, expected: string): asserts ok {
  if (!ok) refuse(name, value, `Pass ${expected}`);
}

/**
 * Returns the value, if it is a finite number in this range.
 *
 * @throws IllegalArgumentException if it is not.
 */
export function checkNumber(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (isBetween(value, min, max)) return value;
  const from = min > -Infinity ? ` from ${min} ${max < Infinity ? `to ${max}` : 'up'}` : '';
  return refuse(name, value, `Pass a finite number${from}`);
}

/**
 * Returns the value, if it is one of those allowed.
 *
 * @throws IllegalArgumentException if it is not.
 */
export function checkOneOf<const T>(name: string, value: unknown, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T;
  return refuse(name, value, `Pass ${allowed.map(describe).join(' or ')}`);
}

/**
 * Checks that the value is a boolean.
 *
 * @throws IllegalArgumentException if it is not.
 */
export function checkBoolean(name: string, value: unknown): void {
  check(typeof value === 'boolean', name, value, 'a boolean');
}

/**
 * Checks that the value is a function, or is left out.
 *
 * @throws IllegalArgumentException if it is anything else.
 */
export function checkCallback(name: string, value: unknown): void {
  check(value === undefined || typeof value === 'function', name, value, 'a function');
}

/**
 * Checks that options are an object.
 *
 * @throws IllegalArgumentException if they are not.
 */
export function checkOptions(options: unknown): void {
  check(isObject(options), 'options', options, 'an object');
}

/** Whether the value is an object, and not `null`. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Whether the value is a finite number from `min` to `max`. */
export function isBetween(value: unknown, min: number, max: number): value is number {
  return Number.isFinite(value) && (value as number) >= min && (value as number) <= max;
}

/** Short whatever the value's size, and safe for objects that cannot be turned into a string. */
function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value.slice(0, 40)}"`;
  if (Object.prototype.toString.call(value) === '[object Date]') return 'a Date';
  if (Object(value) === value) return `[${typeof value}]`;
  return String(value) + (typeof value === 'bigint' ? 'n' : '');
}
